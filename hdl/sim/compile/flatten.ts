/**
 * A processor mispredicts a branch that goes either way at random, and that costs as much as many stores. So where the
 * samples show such a branch around a few stores, `if (c) r ← a` becomes `r ← mux(c, a, r)`.
 */

import { mux } from "./algebra.ts";
import { type Effect, isWhole, type Store, store, withArms } from "./effects.ts";
import type { Graph } from "./graph.ts";
import { eachStore } from "./hazards.ts";
import { ALL_SAMPLES, countOf, type Samples } from "./samples.ts";
import type { Plane } from "./storage.ts";

/** In operations: a store, with the load and the mux that it then needs. */
const STORE = 4;

/** For each register, the last store on the way here. It is null if that was under a condition. */
type Latest = Map<Plane, Store | null>;

class Flattener {
  constructor(
    private readonly graph: Graph,
    private readonly samples: Samples,
  ) {}

  list(effects: readonly Effect[], reached: number, latest: Latest): Effect[] {
    return effects.flatMap((effect): Effect[] => {
      if (effect.kind === "store") latest.set(effect.plane, isWhole(effect) ? effect : null);
      if (effect.kind !== "branch") return [effect];
      if (this.#gain([effect], reached, reached, latest) > 0) {
        const stores = [...this.#outcome([effect], new Map(), latest).values()];
        for (const each of stores) latest.set(each.plane, each);
        return stores;
      }
      const targets = new Map<Plane, Store | null | undefined>();
      eachStore([effect], ({ plane }) => targets.set(plane, latest.get(plane)));
      const taken = this.samples.armsOf(effect.subject, effect.keys);
      const arms = effect.arms.map((arm, i) => {
        for (const [plane, before] of targets)
          if (before === undefined) latest.delete(plane);
          else latest.set(plane, before);
        return this.list(arm, reached & (taken?.[i] ?? 0), latest);
      });
      for (const plane of targets.keys()) latest.set(plane, null);
      return [withArms(effect, arms)];
    });
  }

  /** What flattening saves, over the samples `all`, of which the effects run in `reached`. */
  #gain(effects: readonly Effect[], reached: number, all: number, latest: Latest): number {
    let gain = 0;
    for (const effect of effects) {
      const taken =
        effect.kind === "branch" && !effect.keys && this.samples.armsOf(effect.subject, undefined);
      if (taken) {
        gain += this.samples.surprise * Math.min(...taken.map((arm) => countOf(arm & reached)));
        for (const [i, arm] of effect.arms.entries())
          gain += this.#gain(arm, reached & taken[i], all, latest);
      } else if (effect.kind === "store" && isWhole(effect) && latest.get(effect.plane) !== null) {
        gain -= STORE * countOf(all) - countOf(reached);
      } else {
        return Number.NEGATIVE_INFINITY;
      }
    }
    return gain;
  }

  /** Adds the effects to `stores`, with one store for each register. */
  #outcome(effects: readonly Effect[], stores: Map<Plane, Store>, latest: Latest): Map<Plane, Store> {
    const { graph } = this;
    for (const effect of effects) {
      if (effect.kind === "store") stores.set(effect.plane, effect);
      if (effect.kind !== "branch") continue;
      const arms = effect.arms.map((arm) => this.#outcome(arm, new Map(stores), latest));
      for (const [plane, { index }] of new Map([...arms[0], ...arms[1]])) {
        const [ifTrue, ifFalse] = arms.map(
          (arm) =>
            (arm.get(plane) ?? latest.get(plane))?.value ?? graph.node("state", plane.width, [], { plane }),
        );
        stores.set(plane, store(plane, index, mux(graph, effect.subject, ifTrue, ifFalse)));
      }
    }
    return stores;
  }
}

/** The effects must be all of a cycle. */
export function flattened(effects: readonly Effect[], graph: Graph, samples: Samples): Effect[] {
  return new Flattener(graph, samples).list(effects, ALL_SAMPLES, new Map());
}
