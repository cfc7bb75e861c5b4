import { type Effect, isWhole, withArms } from "./effects.ts";
import type { Plane } from "./storage.ts";

/** Leaves out each store that a later one is sure to overwrite, such as a default that every arm of a case replaces. */
export function withoutDeadStores(cycle: readonly Effect[]): Effect[] {
  return live(cycle, new Set(), []);
}

/** Works backwards. `added` gets the planes that these effects add to `overwritten`. */
function live(effects: readonly Effect[], overwritten: Set<Plane>, added: Plane[]): Effect[] {
  const kept: Effect[] = [];
  for (let i = effects.length - 1; i >= 0; i--) {
    const effect = effects[i];
    let planes: Plane[] | undefined;
    if (effect.kind === "branch") {
      const arms: Effect[][] = [];
      for (const arm of effect.arms) {
        const inArm: Plane[] = [];
        arms.push(live(arm, overwritten, inArm));
        planes = planes?.filter((plane) => overwritten.has(plane)) ?? inArm;
        for (const plane of inArm) overwritten.delete(plane);
      }
      if (arms.some((arm) => arm.length > 0)) kept.push(withArms(effect, arms));
    } else if (effect.kind !== "store" || !overwritten.has(effect.plane)) {
      if (effect.kind === "store" && isWhole(effect)) planes = [effect.plane];
      kept.push(effect);
    }
    for (const plane of planes ?? []) {
      overwritten.add(plane);
      added.push(plane);
    }
  }
  return kept.reverse();
}
