/**
 * Generated Verilog tests one enable again for each register that has it. This joins the branches that have one subject.
 * Every value is from before any store, so an effect may move if the stores to each plane keep their order.
 */

import { joinCases } from "./choices.ts";
import type { Branch, Effect } from "./effects.ts";
import { withArms } from "./effects.ts";
import type { Node } from "./graph.ts";
import { countStores, eachStore } from "./hazards.ts";
import type { Plane } from "./storage.ts";

/** In a joined switch, each default is repeated in the arms for the keys of the others. */
const MOST_GROWTH = 4;

/** The same branch, but not on a negation. */
function positive(branch: Branch<Effect>): Branch<Effect> {
  const { subject, keys, arms } = branch;
  if (keys || subject.op !== "not") return branch;
  return { kind: "branch", subject: subject.args[0], keys, arms: [arms[1], arms[0]] };
}

/** One branch that does what all the members do, in their order. It is the members themselves if that would be far longer. */
function joined(members: readonly Branch<Effect>[]): readonly Branch<Effect>[] {
  const [{ subject, keys }] = members;
  if (members.length === 1) return members;
  if (!keys) {
    const arms = [0, 1].map((arm) => members.flatMap((member) => member.arms[arm]));
    return [{ kind: "branch", subject, keys, arms }];
  }
  const cases = members.map((member) => ({
    byKey: member.keys?.flatMap((values, arm) => values.map((key) => [key, arm] as const)) ?? [],
    otherwise: member.arms.length - 1,
  }));
  const choice = joinCases(cases, (arm) => arm);
  const arms = choice.values.map((taken) => members.flatMap((member, m) => member.arms[taken[m]]));
  if (countStores(arms.flat()) > MOST_GROWTH * countStores(members)) return members;
  return [{ kind: "branch", subject, keys: choice.keys, arms }];
}

/** Every store to `flag` sets it to 1, so those need no order. */
export function joinBranches(effects: readonly Effect[], flag: Plane): readonly Effect[] {
  if (!effects.some(({ kind }) => kind === "branch")) return effects;
  const places: (Effect | Branch<Effect>[])[] = [];
  const lastWriters = new Map<Plane, number>();
  const lastTests = new Map<Node, number>();
  for (const effect of effects) {
    if (effect.kind !== "branch") {
      if (effect.kind === "store") lastWriters.set(effect.plane, places.length);
      places.push(effect);
      continue;
    }
    const branch = positive(effect);
    const planes: Plane[] = [];
    eachStore([branch], ({ plane }) => plane !== flag && planes.push(plane));
    let place = lastTests.get(branch.subject) ?? -1;
    const members = places[place] as Branch<Effect>[] | undefined;
    if (
      members &&
      !members[0].keys === !branch.keys &&
      planes.every((plane) => (lastWriters.get(plane) ?? 0) <= place)
    ) {
      members.push(branch);
    } else {
      place = places.push([branch]) - 1;
      lastTests.set(branch.subject, place);
    }
    for (const plane of planes) lastWriters.set(plane, place);
  }
  return places.flatMap((place): Effect | Effect[] =>
    Array.isArray(place)
      ? joined(place).map((branch) =>
          withArms(
            branch,
            branch.arms.map((arm) => joinBranches(arm, flag)),
          ),
        )
      : place,
  );
}
