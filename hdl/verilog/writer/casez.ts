/** Turns the if-else chain that stands for cases with wildcards back into cases, and gives their labels. */
import type { If, Pattern, Statement, Switch } from "../../netlist/types.ts";
import { overlap, wildcardCaseOf } from "../../netlist/wildcards.ts";

/** A switch with wildcards, which only the writer has. Its cases may overlap, and the first that matches applies. */
export interface Casez extends Switch {
  readonly branches: {
    readonly values: readonly [];
    readonly patterns: readonly Pattern[];
    readonly body: Statement[];
  }[];
}

/** Gives undefined for an ordinary if-else chain. */
export function asCasez({ branches, otherwise, origin }: If): Casez | undefined {
  const subject = branches.length > 0 && wildcardCaseOf(branches[0].condition)?.subject;
  if (!subject) return undefined;
  const cases: Casez["branches"] = [];
  for (const { condition, body } of branches) {
    const found = wildcardCaseOf(condition);
    if (found?.subject !== subject) return undefined;
    cases.push({ values: [], patterns: found.patterns, body });
  }
  return { kind: "switch", subject, branches: cases, otherwise, origin };
}

export function isCasez(statement: Switch): statement is Casez {
  return statement.branches.some((branch) => "patterns" in branch);
}

export function hasOverlap({ branches }: Casez): boolean {
  const all = branches.flatMap(({ patterns }) => patterns);
  return all.some((pattern, i) => all.slice(0, i).some((earlier) => overlap(earlier, pattern)));
}

export function patternLiteral(width: number, { mask, value }: Pattern): string {
  const [cared, bits] = [mask, value].map((each) => each.toString(2).padStart(width, "0"));
  return `${width}'b${[...bits].map((bit, i) => (cared[i] === "1" ? bit : "?")).join("")}`;
}
