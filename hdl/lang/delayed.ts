import type { Expr, Net } from "../netlist/types.ts";
import { type AlwaysOptions, always, type Edge } from "./blocks.ts";
import { Bundled, leavesOf } from "./bundled.ts";
import type { Chosen, Option, Sized, Start } from "./choice-types.ts";
import { times } from "./combine.ts";
import { when } from "./control.ts";
import { reg } from "./declare.ts";
import type { Reg } from "./driven.ts";
import { nameIfNameless } from "./naming.ts";
import { describeValue, exprOf, sizedOperand } from "./operand.ts";
import { here, withOrigin } from "./origin.ts";
import { fail, requireRecorder, warn } from "./recorder.ts";
import { isEnum, type Shape } from "./shape.ts";
import type { Operand } from "./signal.ts";
import { optionFault } from "./warnings/names.ts";

/** How `delayed` delays. */
export interface DelayOptions<Init> extends AlwaysOptions {
  /** How many registers there are in a row: 1 unless given. With 0 there is no delay. */
  readonly cycles?: number;
  /** The registers move only on the edges on which this is 1. */
  readonly enable?: Operand<1>;
  /** What the registers hold at power-on and after a reset. With a reset it is 0 unless given. */
  readonly init?: Init;
}

function shapeOf(value: unknown): Shape {
  if (value instanceof Bundled) return Bundled.shapeOf(value);
  const expr = sizedOperand(value, () => "delayed()");
  return expr.op === "net" && isEnum(expr.members) ? expr.members : expr.width;
}

/** The registers that follow `a` are `a_d1`, `a_d2` and so on, unless `named` has called them something else. */
function nameAfter(source: Expr | undefined, stages: readonly Expr[]): void {
  if (source?.op !== "net" || source.anonymous) return;
  const owner = source.scope === requireRecorder("delayed()").scope ? "" : `${source.scope.name}_`;
  for (const [i, stage] of stages.entries()) nameIfNameless(stage as Net, `${owner}${source.name}_d${i + 1}`);
}

/**
 * A signal or a bundle as it was one clock edge ago, or `cycles` edges: `delayed(posedge(clk), valid, { reset: rst })`.
 * The registers are in a block of their own, so a `when` around the call does not hold them; `enable` does.
 */
export function delayed<T extends Sized>(
  clock: Edge,
  value: Option<T>,
  options?: DelayOptions<Start<T>>,
): Chosen<T>;
export function delayed(clock: Edge, value: unknown, options: DelayOptions<unknown> = {}): unknown {
  const recorder = requireRecorder("delayed()");
  if (!clock?.edge)
    fail("misuse", `delayed() starts with posedge(clk) or negedge(clk), not ${describeValue(clock)}`);
  const fault = optionFault("delayed()", options, ["cycles", "enable", "reset", "asyncReset", "init"]);
  if (fault) warn("unknown option", () => fault);
  const { cycles = 1, enable, reset, asyncReset, init } = options;
  if (!Number.isInteger(cycles) || cycles < 0)
    fail("bad value", `the cycles of a delay are a whole number from 0 up, not ${describeValue(cycles)}`);
  if (cycles === 0) return value;

  const shape = shapeOf(value);
  const source = value instanceof Bundled || exprOf(value) ? value : 0;
  const start = (reset || asyncReset ? { reset: init ?? 0 } : { init }) as object;
  return withOrigin(here(), () => {
    const stages = times(cycles, () => reg(shape, start) as Reg);
    const shift = (): void => {
      for (const [i, stage] of stages.entries()) stage.next(i === 0 ? (source as Reg) : stages[i - 1]);
    };
    const { block } = recorder;
    recorder.block = undefined;
    always(clock, { reset, asyncReset }, enable === undefined ? shift : (): unknown => when(enable, shift));
    recorder.block = block;
    recorder.finishers.push(() => {
      const leaves = stages.map((stage) => leavesOf(shape, stage).map(exprOf) as Expr[]);
      for (const [i, leaf] of leavesOf(shape, source).entries())
        nameAfter(
          exprOf(leaf),
          leaves.map((stage) => stage[i]),
        );
    });
    return stages[cycles - 1];
  });
}
