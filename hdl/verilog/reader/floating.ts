/** Finds a z that reaches a `casez` or an `===`. Those tell it from an X, and our engines do not. */
import type { Expr, Net } from "../../netlist/types.ts";
import { eachStatement } from "../../netlist/walk.ts";
import type { Draft } from "./draft.ts";
import type { Timing } from "./races.ts";
import type { Differ } from "./refusal.ts";

/** The operands whose z stays one. Any other operator makes it X. */
function carried(expr: Expr): readonly Expr[] {
  if (expr.op === "mux" || expr.op === "select") return expr.args.slice(1);
  return /^(cat|slice|sext|shl|shr|sar|and|or)$/.test(expr.op) ? expr.args : [];
}

export function checkFloating(drafts: readonly Draft[], { testedForZ }: Timing, differ: Differ): void {
  if (testedForZ.size === 0) return;
  const assigned = new Map<Expr, Expr[]>();
  for (const { wires, scope } of drafts)
    for (const body of [...wires.values(), ...scope.processes.map((process) => process.body)])
      eachStatement(body, (each) => {
        if (each.kind === "assign" && !assigned.get(each.target)?.push(each.value))
          assigned.set(each.target, [each.value]);
      });
  const subjects = new Map(testedForZ);
  for (const [expr, origin] of subjects) {
    if ((expr as Net).undriven || (expr.op === "const" && expr.unknown?.digit === "z")) {
      differ("a value that is compared here can be z", origin);
      return;
    }
    for (const source of assigned.get(expr) ?? carried(expr))
      if (!subjects.has(source)) subjects.set(source, origin);
  }
}
