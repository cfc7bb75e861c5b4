/** How blocks with an asynchronous reset are split, and what the reset does at power-on. */
import { operation } from "../../netlist/expr.ts";
import type { Action, Expr, If, Process, Statement } from "../../netlist/types.ts";
import { actionsOf } from "../../netlist/walk.ts";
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

function only(body: readonly Statement[], keeps: (action: Action) => boolean): Statement[] {
  return body.flatMap((statement): Statement[] => {
    if (statement.kind !== "if" && statement.kind !== "switch") return keeps(statement) ? [statement] : [];
    const otherwise = only(statement.otherwise, keeps);
    const branches = statement.branches.map((arm) => ({ ...arm, body: only(arm.body, keeps) }));
    while (otherwise.length === 0 && branches.at(-1)?.body.length === 0) branches.pop();
    return branches.length + otherwise.length > 0 ? [{ ...statement, branches, otherwise } as Statement] : [];
  });
}

/**
 * What an asynchronous reset leaves alone goes into a block of its own, on the clock only. Synthesis would otherwise
 * make registers of a RAM that is written there.
 */
export function splitByReset(process: Process): Process[] {
  const { triggers, body, origin } = process;
  const [[first], [reset]] = [body, resetBranches(process)];
  if (triggers.length !== 2 || first?.kind !== "if" || reset !== first.branches[0]) return [process];
  const inReset = actionsOf(reset.body);
  const targets = new Set(inReset.map((action) => ("target" in action ? action.target : undefined)));
  // An assertion or a print has no target, and stays only if the reset's branch has one too.
  const stays = (action: Action): boolean => targets.has("target" in action ? action.target : undefined);
  const { branches, otherwise } = first;
  const running = branches.length > 1 ? [{ ...first, branches: branches.slice(1) }] : otherwise;
  const rest = only(running, (action) => !stays(action));
  if (rest.length === 0) return [process];
  const { condition } = reset;
  const inactive = condition.op === "not" ? condition.args[0] : operation("not", 1, condition);
  const guarded: If = { kind: "if", branches: [{ condition: inactive, body: rest }], otherwise: [], origin };
  const clocked = { triggers: [triggers[0]], body: [guarded], origin };
  return inReset.length > 0 ? [{ triggers, body: only(body, stays), origin }, clocked] : [clocked];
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
