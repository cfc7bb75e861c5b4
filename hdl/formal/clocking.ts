/**
 * A step of a proof is one cycle of one clock, so all that matters must happen on its edge. This file checks that, and
 * fits asynchronous resets in: while one is active, its registers show their reset values.
 */
import { evaluate, type State } from "../netlist/evaluate.ts";
import { constExpr } from "../netlist/expr.ts";
import { branchConditions } from "../netlist/rewrite.ts";
import type { Action, Expr, Net, Netlist, Process, Statement, Trigger } from "../netlist/types.ts";
import { operandsOf, pathOf } from "../netlist/walk.ts";
import { isTopInput } from "../sim/edges.ts";
import { decided } from "./flatten.ts";
import { unsupported } from "./unsupported.ts";

/** An input or a register, at one level. */
export interface Level {
  readonly net: Net;
  readonly high: boolean;
}

export interface AsyncReset {
  /** The reset is active while any of these levels holds. */
  readonly levels: readonly Level[];
  /** What the reset does. Every action stores a constant. */
  readonly actions: readonly Action[];
}

/** The levels of which any one makes `root` be `wanted`, and nothing else does. None if it is other logic than that. */
function levelsOf(root: Expr, wanted: boolean, { drivers }: Netlist): Level[] | undefined {
  const levels: Level[] = [];
  const pending: [Expr, boolean][] = [[root, wanted]];
  for (const [expr, high] of pending) {
    const [a, b] = expr.args;
    const driver = expr.op === "net" && !expr.latch ? drivers.get(expr)?.at(-1) : undefined;
    if (expr.width !== 1) return undefined;
    if (driver?.kind === "assign") pending.push([driver.value, high]);
    else if (expr.op === "net" && (expr.storage === "reg" || isTopInput(expr)))
      levels.push({ net: expr, high });
    else if (expr.op === "not") pending.push([a, !high]);
    else if (expr.op === (high ? "or" : "and")) pending.push([a, high], [b, high]);
    else if ((expr.op === "eq" || expr.op === "ne") && b.op === "const")
      pending.push([a, (expr.op === "eq") === (b.value === 1n) ? high : !high]);
    else if (expr.op !== "const" || Boolean(expr.value) === high) return undefined;
  }
  return levels;
}

function clockOf({ triggers: [{ net, edge }], origin }: Process, netlist: Netlist): Trigger {
  const [level, ...others] = levelsOf(net, edge === "posedge", netlist) ?? [];
  if (!level || others.length > 0 || !isTopInput(level.net))
    unsupported(`a clock that the design makes or gates, as it does ${pathOf(net)}`, origin);
  return { net: level.net, edge: level.high ? "posedge" : "negedge" };
}

/** The edge of a top-level input that runs all these processes. None if there are none. */
export function onlyClock(processes: Iterable<Process>, netlist: Netlist): Trigger | undefined {
  let only: Trigger | undefined;
  for (const process of processes) {
    const clock = clockOf(process, netlist);
    only ??= clock;
    if (clock.net !== only.net)
      unsupported(`several clocks, such as ${pathOf(only.net)} and ${pathOf(clock.net)}`, process.origin);
    if (
      clock.edge !== only.edge ||
      process.triggers.slice(1).some(({ net }) => net === process.triggers[0].net)
    )
      unsupported(`both edges of a clock, as of ${pathOf(clock.net)}`, process.origin);
  }
  return only;
}

export function asyncResetOf(process: Process, netlist: Netlist): AsyncReset | undefined {
  const { triggers, origin } = process;
  if (triggers.length === 1) return undefined;
  if (triggers.length > 2) unsupported("a block with several asynchronous controls", origin);
  const { net, edge } = triggers[1];
  const levels =
    levelsOf(net, edge === "posedge", netlist) ??
    unsupported(
      `the asynchronous reset ${pathOf(net)}, which may glitch: it must be an input, a register, or an OR of those`,
      origin,
    );
  const constant = (expr: Expr): bigint =>
    decided(expr, net, edge === "posedge" ? 1n : 0n) ??
    unsupported(`a block that does more than store constants when ${pathOf(net)} resets it`, origin);
  const reached = (body: readonly Statement[]): Action[] =>
    body.flatMap((statement) => {
      if (statement.kind === "if" || statement.kind === "switch") {
        const taken = branchConditions(statement).findIndex((condition) => constant(condition) === 1n);
        return reached(statement.branches[taken]?.body ?? statement.otherwise);
      }
      if (statement.kind === "print") return [];
      if (statement.kind === "assert")
        unsupported("a property that an asynchronous reset triggers", statement.origin);
      const [first, second] = operandsOf(statement).map((operand) =>
        constExpr(operand.width, constant(operand)),
      );
      return statement.kind === "write"
        ? { ...statement, address: first, value: second }
        : { ...statement, value: first };
    });
  return { levels, actions: reached(process.body) };
}

/**
 * Orders resets so that each follows those of the registers that drive it. A register that its own reset takes out of
 * the active level could make a pulse too short for the model to see.
 */
export function orderResets(resets: ReadonlyMap<AsyncReset, Process>): AsyncReset[] {
  const resetting = new Map<Net, { reset: AsyncReset; value: Expr }>();
  for (const reset of resets.keys())
    for (const action of reset.actions)
      if (action.kind === "assign") resetting.set(action.target, { reset, value: action.value });

  const ordered = new Set<AsyncReset>();
  const isReady = (reset: AsyncReset): boolean =>
    reset.levels.every(({ net, high }) => {
      const source = resetting.get(net);
      return !source || (ordered.has(source.reset) && Boolean(evaluate(source.value, {} as State)) === high);
    });
  for (let waiting = [...resets.keys()]; waiting.length > 0; ) {
    const ready = waiting.filter(isReady);
    if (ready.length === 0)
      unsupported(
        "an asynchronous reset that another one ends, or that resets its own source",
        (resets.get(waiting[0]) as Process).origin,
      );
    for (const reset of ready) ordered.add(reset);
    waiting = waiting.filter((reset) => !ordered.has(reset));
  }
  return [...ordered];
}
