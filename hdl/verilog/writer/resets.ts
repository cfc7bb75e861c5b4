/** What asynchronous resets do at power-on. */
import { operation } from "../../netlist/expr.ts";
import type { Action, Expr, If, Process } from "../../netlist/types.ts";
import { asyncResetsOf } from "../../sim/early-resets.ts";

/** The part of a process that runs while one of its asynchronous resets is active. */
export function resetBranches(process: Process): If["branches"] {
  const { body } = process;
  const resets = asyncResetsOf(process);
  const active = resets.map(({ net, edge }): Expr => (edge === "posedge" ? net : operation("not", 1, net)));
  if (resets.length === 0) return [];
  const [first] = body;
  const tested =
    body.length === 1 && first.kind === "if" && resets.length === 1 && first.branches[0].condition;
  const [{ net, edge }] = resets;
  if (tested && (edge === "posedge" ? tested === net : tested.op === "not" && tested.args[0] === net))
    return [first.branches[0]];
  return [{ condition: active.reduce((a, b) => operation("or", 1, a, b)), body }];
}

export function keepsPowerOnValue(action: Action): boolean {
  if (!("target" in action)) return true;
  if (action.value.op !== "const") return false;
  const { value } = action.value;
  if (action.kind === "assign") return value === (action.target.initial ?? 0n);
  const { initial, depth } = action.target;
  if (action.kind === "write")
    return action.address.op === "const" && value === (initial.at(Number(action.address.value)) ?? 0n);
  for (let at = 0; at < depth; at++) if (value !== (initial.at(at) ?? 0n)) return false;
  return true;
}
