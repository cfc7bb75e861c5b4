/** Helpers for the passes that turn statements into others. */
import { constExpr, operation } from "./expr.ts";
import type { Assign, Expr, If, Statement, Switch } from "./types.ts";

/** The same branches, with each assignment replaced, and each condition passed through `test`. */
export function mapAssignments(
  body: readonly Statement[],
  replace: (assignment: Assign) => Statement[],
  test: (expr: Expr) => Expr = (expr) => expr,
): Statement[] {
  const inner = (statements: readonly Statement[]): Statement[] => mapAssignments(statements, replace, test);
  return body.flatMap((statement): Statement[] => {
    if (statement.kind === "assign") return replace(statement);
    if (statement.kind === "if") {
      const branches = statement.branches.map((arm) => ({
        condition: test(arm.condition),
        body: inner(arm.body),
      }));
      return [{ ...statement, branches, otherwise: inner(statement.otherwise) }];
    }
    if (statement.kind !== "switch") return [statement];
    const branches = statement.branches.map((arm) => ({ ...arm, body: inner(arm.body) }));
    return [
      { ...statement, subject: test(statement.subject), branches, otherwise: inner(statement.otherwise) },
    ];
  });
}

/** For each branch, when it is taken if no earlier one is. */
export function branchConditions(statement: If | Switch): Expr[] {
  if (statement.kind === "if") return statement.branches.map((branch) => branch.condition);
  const { subject } = statement;
  return statement.branches.map(({ values }) =>
    values
      .map((value) => operation("eq", 1, subject, constExpr(subject.width, value)))
      .reduce((either, match) => operation("or", 1, either, match)),
  );
}

/** Whether it has a case for every value, so that `otherwise` never applies. */
export function isExhaustive(statement: If | Switch): boolean {
  if (statement.kind === "if") return false;
  return (
    statement.branches.reduce((sum, { values }) => sum + values.length, 0) === 2 ** statement.subject.width
  );
}
