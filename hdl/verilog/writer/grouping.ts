/**
 * Decides which wires of a combinational block share an `always @*`. Verilog runs a block from top to bottom and
 * its tools order whole blocks, so a block that feeds itself, directly or through others, is written as several.
 */
import type { CombBlock, Expr, Net, Netlist } from "../../netlist/types.ts";
import { actionsOf, expressionsOf } from "../../netlist/walk.ts";

function targetsOf(block: CombBlock): Net[] {
  return [
    ...new Set(actionsOf(block.body).flatMap((action) => (action.kind === "assign" ? [action.target] : []))),
  ];
}

interface Progress {
  left: number;
  ready: Net[];
  readonly groups: Net[][];
}

/** Works through the logic in dependency order, and splits a block only when nothing else can go on. */
export function groupWires(netlist: Netlist): Map<CombBlock, readonly (readonly Net[])[]> {
  const progressOf = new Map<Expr, Progress>();
  const groups = new Map<CombBlock, Net[][]>();
  for (const block of netlist.scopes.flatMap((scope) => scope.blocks)) {
    const targets = targetsOf(block);
    const progress: Progress = { left: targets.length, ready: [], groups: [] };
    for (const net of targets) progressOf.set(net, progress);
    groups.set(block, progress.groups);
  }

  const waitingFor = new Map<Expr, number>();
  const readers = new Map<Expr, Expr[]>();
  const unblocked: Expr[] = [];
  const pending: Expr[] = [...netlist.drivers.keys()];
  for (let expr = pending.pop(); expr; expr = pending.pop()) {
    if (waitingFor.has(expr)) continue;
    const inputs = expr.op === "net" ? expressionsOf(netlist.drivers.get(expr) ?? []) : expr.args;
    waitingFor.set(expr, inputs.length);
    if (inputs.length === 0) unblocked.push(expr);
    for (const input of inputs) {
      if (!readers.get(input)?.push(expr)) readers.set(input, [expr]);
      pending.push(input);
    }
  }

  const partlyReady = new Set<Progress>();
  const finish = (expr: Expr): void => {
    for (const reader of readers.get(expr) ?? []) {
      const left = (waitingFor.get(reader) as number) - 1;
      waitingFor.set(reader, left);
      if (left === 0) unblocked.push(reader);
    }
  };
  const finishGroup = (progress: Progress): void => {
    const group = progress.ready;
    partlyReady.delete(progress);
    progress.groups.push(group);
    progress.left -= group.length;
    progress.ready = [];
    group.forEach(finish);
  };
  while (unblocked.length > 0 || partlyReady.size > 0) {
    const expr = unblocked.pop();
    const progress = expr && progressOf.get(expr);
    if (!expr)
      finishGroup(
        [...partlyReady].reduce((best, each) =>
          each.left - each.ready.length < best.left - best.ready.length ? each : best,
        ),
      );
    else if (!progress) finish(expr);
    else if (progress.ready.push(expr as Net) === progress.left) finishGroup(progress);
    else partlyReady.add(progress);
  }
  return groups;
}
