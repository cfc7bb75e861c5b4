/** Follows some signals, to draw them as text. */
import { Bundled } from "../lang/bundled.ts";
import { describe, describeValue, exprOf } from "../lang/operand.ts";
import type { EnumMembers, Expr, Netlist } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import type { Kernel } from "../sim/kernel.ts";
import { readDigits } from "../sim/read.ts";
import { drawText } from "../wave/text-wave.ts";

interface Column {
  readonly time: number;
  readonly cycle: number | undefined;
  readonly values: readonly string[];
}

/** The name as a testbench would write it after `dut.`. */
export function shortName(expr: Expr, { top }: Netlist): string {
  const address = expr.op === "read" && expr.args[0];
  const name =
    address && address.op === "const" ? `${pathOf(expr.memory)}[${address.value}]` : describe(expr);
  return name.replace(`${top.name}.`, "");
}

/** The signals in `item`: a signal itself, or each field of a bundle. */
export function leavesOf(item: unknown, what: string): Expr[] {
  const expr = exprOf(item);
  if (expr) return [expr];
  if (item instanceof Bundled) return Object.values(item).flatMap((field) => leavesOf(field, what));
  throw new TypeError(`${what} takes signals and bundles, not ${describeValue(item)}`);
}

export function membersOf(expr: Expr): EnumMembers | undefined {
  return expr.op === "net" ? expr.members : expr.op === "read" ? expr.memory.members : undefined;
}

/** A text waveform in the making. `String(recording)` draws it, and `tb.expect(recording, text)` checks it. */
export class Recording {
  readonly #kernel: Kernel;
  readonly #exprs: readonly Expr[];
  readonly #columns: Column[] = [];

  /** @internal It records from the time `from` on, and keeps only the last `keep` times. */
  constructor(kernel: Kernel, exprs: readonly Expr[], from = 0, keep = Number.POSITIVE_INFINITY) {
    this.#kernel = kernel;
    this.#exprs = exprs;
    const sample = (): void => {
      if (this.#columns.push(this.#now()) > keep) this.#columns.shift();
    };
    kernel.observers.add({ from, sample });
  }

  /**
   * Draws the waveform up to now. The times of the first clock's rising edges head their columns; with no clock, all
   * times do.
   */
  toString(): string {
    const columns = [...this.#columns, this.#now()];
    const times = columns.map(({ time, cycle }, i) =>
      cycle === undefined || cycle !== columns[i - 1]?.cycle ? String(time) : "",
    );
    const lanes = this.#exprs.map((expr, i) => ({
      name: shortName(expr, this.#kernel.netlist),
      width: expr.width,
      members: membersOf(expr),
      values: columns.map(({ values }) => values[i]),
    }));
    return drawText({ times, lanes });
  }

  #now(): Column {
    const { time, clocks, engine } = this.#kernel;
    return { time, cycle: clocks[0]?.rises, values: this.#exprs.map((expr) => readDigits(engine, expr)) };
  }
}
