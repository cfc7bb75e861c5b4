/** Joins muxes and cases that test one subject into a single branch with several results. */
import type { Node } from "./graph.ts";

export interface Choice {
  /** The subject's values for each arm but the last. A mux has none. */
  readonly keys: readonly (readonly number[])[] | undefined;
  /** For each arm, what each member takes. */
  readonly values: readonly (readonly Node[])[];
}

export function isChoice(node: Node): boolean {
  return node.op === "mux" || node.op === "case";
}

/** The members are all muxes or all cases, since only a mux has a subject of one bit. */
export function joinChoices(members: readonly Node[]): Choice {
  if (members[0].op === "mux")
    return { keys: undefined, values: [1, 2].map((arm) => members.map((member) => member.args[arm])) };
  const defaults = members.map((member) => member.args[1]);
  const byKey = new Map<number, Node[]>();
  for (const [m, { keys = [], args }] of members.entries()) {
    for (const [i, key] of keys.entries()) {
      const values = byKey.get(key) ?? [...defaults];
      values[m] = args[i + 2];
      byKey.set(key, values);
    }
  }
  const arms = new Map<string, { keys: number[]; values: Node[] }>();
  for (const [key, values] of byKey) {
    const signature = values.map((value) => value.id).join();
    const arm = arms.get(signature) ?? { keys: [], values };
    arm.keys.push(key);
    arms.set(signature, arm);
  }
  return {
    keys: [...arms.values()].map((arm) => arm.keys),
    values: [...[...arms.values()].map((arm) => arm.values), defaults],
  };
}
