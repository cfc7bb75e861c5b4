/**
 * Many designs work out each register's next value as a wire, which is mostly the register itself. Such a store,
 * `r ← mux(c, a, r)`, becomes `if (c) r ← a`, which does nothing while the register holds.
 */

import { isChoice } from "./choices.ts";
import { type Effect, isWhole, type Store, store, withArms } from "./effects.ts";
import type { Node } from "./graph.ts";
import { eachEffect, operandsOf } from "./hazards.ts";
import type { Plane } from "./storage.ts";

/** This bounds the nesting of branches. */
const MAX_DEPTH = 12;

/** The effects must be all of a cycle, and `nodes` all that they need. */
export function withoutHolds(cycle: readonly Effect[], nodes: readonly Node[]): Effect[] {
  const uses = new Uint32Array((nodes.at(-1)?.id ?? 0) + 1);
  for (const { args } of nodes) for (const { id } of args) uses[id]++;
  eachEffect(cycle, (effect) => {
    for (const { id } of operandsOf(effect)) uses[id]++;
  });
  const written = new Set<Plane>();

  /** Undefined if the value is never the register's own. */
  function unfolded(target: Store, value: Node, depth: number): Effect[] | undefined {
    if (value.op === "state" && value.plane === target.plane) return [];
    if (!isChoice(value) || uses[value.id] > 1 || depth > MAX_DEPTH) return undefined;
    const [subject, ...options] = value.args;
    // A case has its default first, and a branch has it last.
    if (value.keys) options.push(options.shift() as Node);
    const arms = options.map((option) => unfolded(target, option, depth + 1));
    if (arms.every((arm) => !arm)) return undefined;
    const keys = value.keys?.map((key) => [key]);
    return [
      {
        kind: "branch",
        subject,
        keys,
        arms: arms.map((arm, i) => arm ?? [store(target.plane, target.index, options[i])]),
      },
    ];
  }

  function list(effects: readonly Effect[]): Effect[] {
    return effects.flatMap((effect) => {
      if (effect.kind === "branch") return withArms(effect, effect.arms.map(list));
      // After another store, the register no longer has its old value.
      if (effect.kind !== "store" || written.has(effect.plane)) return effect;
      written.add(effect.plane);
      return (isWhole(effect) && unfolded(effect, effect.value, 0)) || effect;
    });
  }

  return list(cycle);
}
