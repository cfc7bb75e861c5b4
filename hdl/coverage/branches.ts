/** Puts a counter in each branch, and beside each cover point. */
import { isExhaustive } from "../netlist/rewrite.ts";
import type { If, Origin, Statement, Switch } from "../netlist/types.ts";
import type { Counters } from "./counters.ts";

/** One for each branch, and then for `otherwise`, unless no value is left for that. */
function labelsOf(statement: If | Switch, isReset: boolean): string[] {
  const last = statement.otherwise.length > 0 ? "otherwise" : "no branch";
  if (statement.kind === "if") {
    if (isReset)
      return [...statement.branches.map((_, i) => (i > 0 ? "second reset" : "reset")), "out of reset"];
    return [...statement.branches.map((_, i) => (i > 0 ? `elseWhen ${i}` : "when")), last];
  }
  const { subject, branches } = statement;
  const members =
    subject.op === "net" ? subject.members : subject.op === "read" ? subject.memory.members : undefined;
  const names = new Map(Object.entries(members ?? {}).map(([name, code]) => [BigInt(code), name]));
  const cases = new Set(branches.flatMap(({ values }) => values));
  const hasEveryMember = names.size > 0 && [...names.keys()].every((code) => cases.has(code));
  return [
    ...branches.map(({ values }) => `case ${values.map((value) => names.get(value) ?? value).join(", ")}`),
    ...(isExhaustive(statement) || hasEveryMember ? [] : [last]),
  ];
}

/**
 * With `keep`, the statements with the counters among them, and without, the counters alone under their conditions.
 * The `if` that `always` makes for its resets has that block's origin, `blockOrigin`.
 */
export function countBranches(
  body: readonly Statement[],
  counters: Counters,
  keep: boolean,
  blockOrigin?: Origin,
): Statement[] {
  return body.flatMap((statement): Statement[] => {
    const kept = keep ? [statement] : [];
    const { origin } = statement;
    if (statement.kind === "assert" && statement.role === "cover") {
      const place = counters.placeOf(origin);
      const counter = place && counters.count({ ...place, kind: "cover", label: statement.message });
      const branches = counter ? [{ condition: statement.condition, body: [counter] }] : [];
      return counter ? [{ kind: "if", branches, otherwise: [], origin }] : [];
    }
    if (statement.kind !== "if" && statement.kind !== "switch") return kept;

    const place = counters.placeOf(origin);
    const isReset = origin === blockOrigin;
    const labels = labelsOf(statement, isReset);
    const counted = (arm: readonly Statement[], i: number): Statement[] => {
      const inner = countBranches(arm, counters, keep);
      if (!place || i >= labels.length) return inner;
      const first = arm.length > 0 && !isReset ? counters.placeOf(arm[0].origin) : undefined;
      const bodyLine = first?.file === place.file ? first.line : undefined;
      return [counters.count({ ...place, kind: "branch", label: labels[i], bodyLine }), ...inner];
    };
    const branches = statement.branches.map((branch, i) => ({ ...branch, body: counted(branch.body, i) }));
    return [
      { ...statement, branches, otherwise: counted(statement.otherwise, branches.length) } as Statement,
    ];
  });
}
