/** Turns statements into expressions. `if (a) x = 1; else x = 2` becomes `x = mux(a, 1, 2)`. */

import { evaluate, type State } from "../netlist/evaluate.ts";
import { constExpr, operation } from "../netlist/expr.ts";
import { not } from "../netlist/gates.ts";
import { branchConditions } from "../netlist/rewrite.ts";
import type { Action, Expr, Net, Statement } from "../netlist/types.ts";
import { subexpressions } from "../netlist/walk.ts";

export const ALWAYS: Expr = constExpr(1, 1n);

export const both = (a: Expr, b: Expr): Expr => (a === ALWAYS ? b : operation("and", 1, a, b));

export interface Guarded<A extends Action = Action> {
  readonly action: A;
  /** The guard is 1 when the action is reached. */
  readonly guard: Expr;
}

/** The actions in order, each with the condition on which it is reached. */
export function guardedActions(body: readonly Statement[], guard = ALWAYS): Guarded[] {
  return body.flatMap((statement): Guarded[] => {
    if (statement.kind !== "if" && statement.kind !== "switch") return [{ action: statement, guard }];
    let noneYet = guard;
    const inBranches = branchConditions(statement).flatMap((condition, i) => {
      const taken = both(noneYet, condition);
      noneYet = both(noneYet, not(condition));
      return guardedActions(statement.branches[i].body, taken);
    });
    return [...inBranches, ...guardedActions(statement.otherwise, noneYet)];
  });
}

/** The value that some statements, which all bear on one net, leave it with. The last assignment wins. */
export function assignedValue(body: readonly Statement[], before: Expr): Expr {
  return body.reduce((earlier, statement): Expr => {
    if (statement.kind === "assign") return statement.value;
    if (statement.kind !== "if" && statement.kind !== "switch") return earlier;
    return branchConditions(statement).reduceRight(
      (later, condition, i) => {
        const value = assignedValue(statement.branches[i].body, earlier);
        return value === later ? later : operation("mux", earlier.width, condition, value, later);
      },
      assignedValue(statement.otherwise, earlier),
    );
  }, before);
}

/** The value of an expression, if that of one net decides it. `others` gives what is known of the other nets. */
export function decided(
  root: Expr,
  net: Net,
  value: bigint,
  others?: (net: Net) => bigint | undefined,
): bigint | undefined {
  const known = new Map<Expr, bigint>([[net, value]]);
  for (const expr of subexpressions([root])) {
    if (expr === net || expr.op === "read") continue;
    const overriding =
      expr.width > 1 ? undefined : expr.op === "or" ? 1n : expr.op === "and" ? 0n : undefined;
    if (expr.op === "net") {
      const given = others?.(expr);
      if (given !== undefined) known.set(expr, given);
    } else if (expr.args.every((arg) => known.has(arg))) evaluate(expr, {} as State, known);
    else if (overriding !== undefined && expr.args.some((arg) => known.get(arg) === overriding))
      known.set(expr, overriding);
  }
  return known.get(root);
}
