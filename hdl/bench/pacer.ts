/** Moves time toward the next thing that a process waits for, in strides short enough to be interrupted. */
import type { Expr, Net } from "../netlist/types.ts";
import { expressionsOf, postorder } from "../netlist/walk.ts";
import { CompiledEngine } from "../sim/compile/engine.ts";
import { CycleKernel } from "../sim/cycle-kernel.ts";
import { Interpreter } from "../sim/interpreter.ts";
import type { Kernel } from "../sim/kernel.ts";
import { NEVER, type Wait } from "./wait.ts";

const DEFAULT_MAX_CYCLES = 1_000_000;

const [LONG_STRIDE, OUTSIDE_STRIDE, SHORT_STRIDE] = [1 << 14, 1 << 10, 16];
/** Stopping on a signal needs code of its own, which a short wait would not repay. */
const EDGES_BEFORE_BULK = 256;

export type Progress = "moved" | "partway" | "deadlock" | "limit";

export class Pacer {
  readonly maxCycles: number;
  readonly #kernel: Kernel;
  readonly #stretches: boolean;
  readonly #stride: number;
  /** The longest `step` or `delay` so far. Such a wait always ends, so the default cycle limit grows by it. */
  #longest = 0;
  #steps = 0;
  #followsClock: ReadonlySet<Expr> | undefined;

  constructor(kernel: Kernel, maxCycles: number | undefined) {
    if (maxCycles !== undefined && !(maxCycles >= 1 && Math.floor(maxCycles) === maxCycles))
      throw new RangeError(`maxCycles is a whole number from 1 up, or Infinity, not ${maxCycles}`);
    this.#kernel = kernel;
    this.maxCycles = maxCycles ?? DEFAULT_MAX_CYCLES;
    this.#stretches = maxCycles === undefined;
    if (kernel.engine instanceof CompiledEngine) this.#stride = LONG_STRIDE;
    else this.#stride = kernel.engine instanceof Interpreter ? SHORT_STRIDE : OUTSIDE_STRIDE;
  }

  allow(duration: number): void {
    if (duration > this.#longest && this.#stretches) this.#longest = duration;
  }

  /** Moves time forward by one stride. `idle` counts the calls since a process last woke. */
  advance(waits: readonly Wait[], idle: number): Progress {
    const kernel = this.#kernel;
    let target = NEVER;
    let watching = false;
    for (let i = 0; i < waits.length; i++) {
      const { time, condition } = waits[i];
      if (time < target) target = time;
      if (condition && !condition.passive) watching = true;
    }
    const clock = kernel.clocks[0];
    // Verilog with delays changes by itself, between clock edges or without a clock.
    const toChange = watching && kernel.hasDelays;
    if (target === NEVER && !toChange && !(clock && watching)) return "deadlock";
    if (!clock) {
      if (this.#steps++ >= this.maxCycles) return "limit";
      if (toChange) kernel.advanceToChange(target);
      else kernel.advanceTo(target);
      return "moved";
    }

    const limit = clock.riseTime(this.maxCycles) + (this.#longest > clock.period ? this.#longest : 0);
    if (kernel.time >= limit) return "limit";
    if (toChange) {
      kernel.advanceToChange(Math.min(target, limit, kernel.nextEdge));
      return "moved";
    }
    const stops = watching && idle >= EDGES_BEFORE_BULK ? this.#stops(waits) : undefined;
    target = Math.min(target, limit, watching && !stops ? kernel.nextEdge : NEVER);
    let end = target;
    if (target - kernel.time > SHORT_STRIDE * clock.period) {
      const { time } = kernel;
      const bulkUntil = Math.max(kernel.bulkUntil, this.#loopUntil);
      end = Math.min(
        target,
        bulkUntil > time
          ? Math.min(bulkUntil, time + this.#stride * clock.period)
          : time + SHORT_STRIDE * clock.period,
      );
    }
    kernel.advanceTo(end, stops);
    return end < target ? "partway" : "moved";
  }

  get #loopUntil(): number {
    return this.#kernel instanceof CycleKernel ? this.#kernel.loopUntil : 0;
  }

  /** The nets that the engine can watch by itself, if no condition needs more than that. */
  #stops(waits: readonly Wait[]): readonly Net[] | undefined {
    const kernel = this.#kernel;
    // The edge loop tests its stops after every edge, but a run of whole cycles only after each rise.
    const inLoop = kernel instanceof CycleKernel && kernel.loopUntil > kernel.time;
    if (!inLoop && kernel.bulkUntil <= kernel.time) return undefined;
    this.#followsClock ??= this.#wiresFollowing(kernel.clocks[0].net);
    const nets: Net[] = [];
    for (const { condition } of waits) {
      if (!condition || condition.passive) continue;
      const { net } = condition;
      if (!net || (!inLoop && this.#followsClock.has(net)) || kernel.engine.get(net)) return undefined;
      nets.push(net);
    }
    return inLoop ? kernel.wakeList(nets) : kernel.stopList(nets);
  }

  /** The wires that depend on the clock's level. They can change when it falls, which a run of whole cycles does not see. */
  #wiresFollowing(clock: Net): Set<Expr> {
    const following = new Set<Expr>([clock]);
    const seen = new Set<Expr>();
    for (const [net, statements] of this.#kernel.netlist.drivers) {
      const operands = expressionsOf(statements);
      postorder(
        operands,
        (expr) => seen.has(expr),
        (expr) => {
          seen.add(expr);
          if (expr.args.some((arg) => following.has(arg))) following.add(expr);
        },
      );
      if (operands.some((expr) => following.has(expr))) following.add(net);
    }
    return following;
  }
}
