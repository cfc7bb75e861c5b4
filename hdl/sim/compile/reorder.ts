/**
 * Orders effects so that registers are mostly read before they are overwritten. In a pipeline `b ← a; c ← b`, the old
 * `b` must be saved in every cycle, whether or not `c` takes it. In the order `c ← b; b ← a` it need not be.
 * Every value is from before any store, so any order is right if the stores to one plane keep theirs.
 */
import type { Effect } from "./effects.ts";
import type { Node } from "./graph.ts";
import { coneOf, eachEffect } from "./hazards.ts";
import type { Plane } from "./storage.ts";

/** The search is quadratic, so it leaves long lists as they are, and gives up after visiting so many nodes. */
const MOST_EFFECTS = 128;
const MOST_VISITS = 400_000;
/** How far into branches it goes: under a process's reset test, and one condition more. */
const DEPTH = 2;

interface Candidate {
  readonly effect: Effect;
  readonly writes: ReadonlySet<Plane>;
  /** The registers that it reads. */
  readonly reads: readonly Node[];
  /** For each other candidate, how many of this one's registers it reads. */
  readonly readBy: Map<Candidate, number>;
  /** The saved registers that going next would cause, less those that it would avoid. */
  cost: number;
}

/** Every store to `flag` sets it to 1, so those need no order. */
export function readersFirst(body: readonly Effect[], flag: Plane): readonly Effect[] {
  let visits = 0;

  function candidate(effect: Effect): Candidate {
    const writes = new Set<Plane>();
    const cone = coneOf([effect]);
    eachEffect([effect], (inner) => {
      if (inner.kind === "store" && inner.plane !== flag) writes.add(inner.plane);
    });
    visits += cone.size;
    const reads = [...cone].filter(({ op }) => op === "state");
    return { effect, writes, reads, readBy: new Map(), cost: 0 };
  }

  function sorted(effects: readonly Effect[]): readonly Effect[] {
    const branches = effects.filter(({ kind }) => kind === "branch").length;
    if (branches < 2 || effects.length > MOST_EFFECTS || visits > MOST_VISITS) return effects;
    const left = effects.map(candidate);
    const writers = new Map<Plane | undefined, Candidate[]>();
    for (const each of left)
      for (const plane of each.writes) writers.set(plane, [...(writers.get(plane) ?? []), each]);
    for (const reader of left)
      for (const { plane } of reader.reads)
        for (const writer of writers.get(plane) ?? []) {
          writer.readBy.set(reader, (writer.readBy.get(reader) ?? 0) + 1);
          writer.cost++;
          reader.cost--;
        }

    const ordered: Effect[] = [];
    while (left.length > 0) {
      const free = left.filter((each) => [...each.writes].every((plane) => writers.get(plane)?.[0] === each));
      const next = free.reduce((best, each) => (each.cost < best.cost ? each : best));
      left.splice(left.indexOf(next), 1);
      for (const plane of next.writes) writers.get(plane)?.shift();
      for (const other of left) other.cost += (next.readBy.get(other) ?? 0) - (other.readBy.get(next) ?? 0);
      ordered.push(next.effect);
    }
    return ordered;
  }

  const deeply = (effects: readonly Effect[], depth: number): readonly Effect[] =>
    sorted(effects).map((effect) =>
      effect.kind === "branch" && depth < DEPTH
        ? { ...effect, arms: effect.arms.map((arm) => deeply(arm, depth + 1)) }
        : effect,
    );
  return deeply(body, 0);
}
