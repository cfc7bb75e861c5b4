/** Cases with wildcards. The netlist has them as an if-else chain, whose conditions are marked so that Verilog can have a `casez`. */
import type { Expr, Pattern } from "./types.ts";

/** A condition's meaning: `subject` matches one of the patterns. */
export interface WildcardCase {
  readonly subject: Expr;
  readonly patterns: readonly Pattern[];
}

// A registered symbol, so that a design made by one copy of the package is exported by another.
const CASE = Symbol.for("posedge.wildcardCase");

/** The mark is not enumerable, so a copy that is rewritten to mean something else does not have it. */
export function markWildcardCase(condition: Expr, value: WildcardCase): Expr {
  return Object.defineProperty(condition, CASE, { value });
}

export function wildcardCaseOf(condition: Expr): WildcardCase | undefined {
  return (condition as { [CASE]?: WildcardCase })[CASE];
}

/** Whether some value matches both. */
export function overlap(a: Pattern, b: Pattern): boolean {
  return ((a.value ^ b.value) & a.mask & b.mask) === 0n;
}
