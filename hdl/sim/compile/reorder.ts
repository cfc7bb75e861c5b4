/**
 * Orders effects so that registers are mostly read before they are overwritten. In a pipeline `b ← a; c ← b`, the old
 * `b` must be saved in every cycle, whether or not `c` takes it. In the order `c ← b; b ← a` it need not be.
 * Every value is from before any store, so any order is right if the stores to one plane keep theirs.
 */

import type { Effect } from "./effects.ts";
import { withArms } from "./effects.ts";
import type { Graph, Node } from "./graph.ts";
import { operandsOf } from "./hazards.ts";
import type { Plane } from "./storage.ts";

/** This bounds the recursion along a pipeline. */
const LONGEST_CHAIN = 200;

interface Item {
  readonly effect: Effect;
  readonly reads: Plane[];
  readonly writes: Plane[];
  /** The items before it that write one of its planes. */
  readonly follows: Item[];
  stage: "waiting" | "visiting" | "placed";
}

/** Keeps the order, except that each item is preceded by those that read what it writes. */
function sorted(items: readonly Item[]): Effect[] {
  if (items.length < 2) return items.map(({ effect }) => effect);
  const readers = new Map<Plane, Item[]>();
  const writers = new Map<Plane, Item>();
  for (const item of items) {
    for (const plane of item.reads) if (!readers.get(plane)?.push(item)) readers.set(plane, [item]);
    for (const plane of item.writes) {
      const writer = writers.get(plane);
      if (writer && writer !== item && item.follows.at(-1) !== writer) item.follows.push(writer);
      writers.set(plane, item);
    }
  }
  const ordered: Effect[] = [];
  const place = (item: Item, depth: number): void => {
    if (item.stage !== "waiting" || item.follows.some(({ stage }) => stage !== "placed")) return;
    item.stage = "visiting";
    for (const plane of depth < LONGEST_CHAIN ? item.writes : []) {
      const waiting = readers.get(plane) ?? [];
      readers.delete(plane);
      for (const reader of waiting) place(reader, depth + 1);
    }
    item.stage = "placed";
    ordered.push(item.effect);
  };
  for (const item of items) place(item, 0);
  return ordered;
}

/** Every store to `flag` sets it to 1, so those need no order. */
export function readersFirst(cycle: readonly Effect[], graph: Graph, flag: Plane): readonly Effect[] {
  // A shared value is worked out once, so its reads are put down to the first effect that needs it.
  const seen = new Uint8Array(graph.size);

  function itemOf(effect: Effect): Item {
    const [reads, writes]: Plane[][] = [[], []];
    const pending: Node[] = [...operandsOf(effect)];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.op === "state") reads.push(node.plane as Plane);
      if (seen[node.id]) continue;
      seen[node.id] = 1;
      for (const arg of node.args) pending.push(arg);
    }
    if (effect.kind === "store" && effect.plane !== flag) writes.push(effect.plane);
    if (effect.kind !== "branch") return { effect, reads, writes, follows: [], stage: "waiting" };
    const arms = effect.arms.map((arm) => {
      const items = arm.map(itemOf);
      for (const item of items) {
        for (const plane of item.reads) reads.push(plane);
        for (const plane of item.writes) writes.push(plane);
      }
      return sorted(items);
    });
    return { effect: withArms(effect, arms), reads, writes, follows: [], stage: "waiting" };
  }

  return sorted(cycle.map(itemOf));
}
