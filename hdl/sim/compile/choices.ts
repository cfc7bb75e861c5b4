/** Joins muxes and cases that test one subject into a single branch with several results. */
import type { Node } from "./graph.ts";

export interface Choice<Value = Node> {
  /** The subject's values for each arm but the last. A mux has none. */
  readonly keys: readonly (readonly number[])[] | undefined;
  /** For each arm, what each member takes. */
  readonly values: readonly (readonly Value[])[];
}

export function isChoice(node: Node): boolean {
  return node.op === "mux" || node.op === "case";
}

/** The members are all muxes or all cases, since only a mux has a subject of one bit. */
export function joinChoices(members: readonly Node[]): Choice {
  if (members[0].op === "mux")
    return { keys: undefined, values: [1, 2].map((arm) => members.map((member) => member.args[arm])) };
  const cases = members.map(({ keys = [], args }) => ({
    byKey: keys.map((key, i) => [key, args[i + 2]] as const),
    otherwise: args[1],
  }));
  return joinCases(cases, ({ id }) => id);
}

interface Case<Value> {
  readonly byKey: readonly (readonly [key: number, value: Value])[];
  readonly otherwise: Value;
}

/** The arms of one case that stands for several on one subject. Keys share an arm if every member treats them alike. */
export function joinCases<Value>(
  members: readonly Case<Value>[],
  idOf: (value: Value) => number,
): Choice<Value> {
  const defaults = members.map(({ otherwise }) => otherwise);
  const byKey = new Map<number, Value[]>();
  for (const [m, member] of members.entries()) {
    for (const [key, value] of member.byKey) {
      const values = byKey.get(key) ?? [...defaults];
      values[m] = value;
      byKey.set(key, values);
    }
  }
  const arms = new Map<string, { keys: number[]; values: Value[] }>();
  for (const [key, values] of byKey) {
    const signature = values.map(idOf).join();
    const arm = arms.get(signature) ?? { keys: [], values };
    arm.keys.push(key);
    arms.set(signature, arm);
  }
  return {
    keys: [...arms.values()].map((arm) => arm.keys),
    values: [...[...arms.values()].map((arm) => arm.values), defaults],
  };
}
