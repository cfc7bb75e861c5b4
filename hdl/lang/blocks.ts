/** Combinational and clocked blocks. */
import { indexBits } from "../netlist/bits.ts";
import { constExpr } from "../netlist/expr.ts";
import type { Action, Expr, Memory, Net, Origin, Statement, Trigger } from "../netlist/types.ts";
import { actionsOf, pathOf } from "../netlist/walk.ts";
import { resetAssignments, resetValues } from "./declarations.ts";
import { condition, describe, describeValue, operand } from "./operand.ts";
import { here } from "./origin.ts";
import { fail, type Recorder, record, report, requireRecorder, warn, wireCarrying } from "./recorder.ts";
import type { Operand, Signal } from "./signal.ts";
import { optionFault } from "./warnings/names.ts";
import { checkResets } from "./warnings/resets.ts";
import { Bodies } from "./warnings/statements.ts";

/** The rising or falling edge of a signal, as `posedge` and `negedge` give it. */
export interface Edge {
  readonly edge: "posedge" | "negedge";
  readonly signal: Signal<1>;
}

function edgeOf(edge: Edge["edge"], signal: Signal<1>): Edge {
  // biome-ignore lint/suspicious/noThenProperty: awaiting an edge would otherwise go on at once, in silence
  return Object.defineProperty({ edge, signal }, "then", {
    value: (): never => {
      throw new TypeError(`${edge}() is for always(); a testbench awaits tb.${edge}(clk)`);
    },
  });
}

/** The rising edge of a clock, for `always` and `tb.sample`. */
export function posedge(signal: Signal<1>): Edge {
  return edgeOf("posedge", signal);
}

/** The falling edge of a clock, for `always` and `tb.sample`. */
export function negedge(signal: Signal<1>): Edge {
  return edgeOf("negedge", signal);
}

/** While a reset is high, registers that have a reset value take it, and the block's body has no effect. */
export interface AlwaysOptions {
  /** A synchronous reset, which acts on the clock edge. */
  readonly reset?: Signal<1>;
  /** Acts at once. For an active-low reset, pass `rst_n.not()`. */
  readonly asyncReset?: Signal<1>;
}

function atTopLevel(what: string): Recorder {
  const recorder = requireRecorder(what);
  if (recorder.block) report("misuse", () => `${what} cannot be inside another block or a condition`);
  return recorder;
}

/** Like Verilog's `always @*`: a block in which wires get defaults, and conditions override them. */
export function comb(body: () => void): void {
  const statements: Statement[] = [];
  atTopLevel("comb()").scope.blocks.push({ body: statements });
  new Bodies("comb()", here).record("comb", statements, body);
}

function triggerOn(expr: Expr, edge: Trigger["edge"], origin: Origin, recorder: Recorder): Trigger {
  if (expr.op === "not" && expr.args[0].op === "net") {
    return { net: expr.args[0], edge: edge === "posedge" ? "negedge" : "posedge" };
  }
  return { net: expr.op === "net" ? expr : wireCarrying(expr, origin, recorder), edge };
}

function resetActions(target: Net | Memory, origin: Origin): Action[] {
  const words = resetValues.get(target) ?? [];
  const values = Array.from({ length: words.length }, (_, i) => constExpr(target.width, words.at(i) ?? 0n));
  if ("op" in target) {
    const assignment = { kind: "assign", target, value: values[0], origin } as const;
    resetAssignments.add(assignment);
    return [assignment];
  }
  if (values.every(({ value }) => value === values[0].value))
    return [{ kind: "fill", target, value: values[0], origin }];
  return values.map((value, index) => {
    const address = constExpr(indexBits(target.depth), BigInt(index));
    return { kind: "write", target, address, low: 0, value, origin };
  });
}

/** Like Verilog's `always @(posedge clk)`. Every `next` and `write` in it samples before the edge. */
export function always(clock: Edge, body: () => void): void;
export function always(clock: Edge, options: AlwaysOptions, body: () => void): void;
export function always(clock: Edge, ...rest: [() => void] | [AlwaysOptions, () => void]): void {
  const [{ reset, asyncReset }, body] = rest.length === 1 ? [{} as AlwaysOptions, rest[0]] : rest;
  const origin = here();
  const recorder = atTopLevel("always()");
  if (!clock?.edge)
    fail("misuse", `always() starts with posedge(clk) or negedge(clk), not ${describeValue(clock)}`);
  const triggers = [
    triggerOn(
      operand(clock.signal, 1, () => "a clock"),
      clock.edge,
      origin,
      recorder,
    ),
  ];
  const statements: Statement[] = [];
  const outer = recorder.clocking;
  recorder.clocking = { clock, options: { reset, asyncReset } };
  new Bodies("always()", () => origin).record("clocked", statements, body);
  recorder.clocking = outer;
  const fault = rest.length > 1 && optionFault("always()", rest[0], ["reset", "asyncReset"]);
  if (fault) warn("unknown option", () => fault, origin);

  const resets: Expr[] = [];
  if (asyncReset) {
    const expr = condition(asyncReset, "asyncReset");
    const trigger = triggerOn(expr, "posedge", origin, recorder);
    triggers.push(trigger);
    resets.push(trigger.edge === "posedge" ? trigger.net : expr);
  }
  if (reset) resets.push(condition(reset, "reset"));

  const targets = new Map<Net | Memory, Origin>();
  for (const action of actionsOf(statements)) {
    if ("target" in action && resetValues.has(action.target)) targets.set(action.target, action.origin);
  }
  if (resets.length === 0) {
    for (const target of targets.keys()) {
      const message = (): string =>
        `${pathOf(target)} has a reset value, but this block has no reset; pass { reset }, or use init`;
      report("misuse", message, origin);
    }
    recorder.scope.processes.push({ triggers, body: statements, origin });
    return;
  }
  checkResets(resets, statements, recorder.scope, origin);
  const branches = resets.map((active) => ({
    condition: active,
    body: [...targets].flatMap(([target, assignedAt]) => resetActions(target, assignedAt)),
  }));
  recorder.scope.processes.push({
    triggers,
    body: [{ kind: "if", branches, otherwise: statements, origin }],
    origin,
  });
}

/** Stops the simulation if `holds` is 0 on an edge of the enclosing `always`, under the enclosing conditions. */
export function assert(holds: Operand<1>, message: string): void {
  const { block, scope } = requireRecorder("assert()");
  const expr = condition(holds, "assert()");
  if (block?.kind === "clocked")
    record({ kind: "assert", condition: expr, message, scope, origin: here() }, "assert()");
  else
    report(
      "misuse",
      () => `the assertion on ${describe(expr)} is checked on a clock edge, so it belongs in always()`,
    );
}
