/** The signals that can be driven: wires, at once, registers, on a clock edge, and the parts of both. */
import { constExpr, sliceExpr } from "../netlist/expr.ts";
import type { Action, Expr, Memory, Net, Origin, Read } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { describe, operand } from "./operand.ts";
import { here } from "./origin.ts";
import { activeRecorder, record, report, requireRecorder } from "./recorder.ts";
import { type Amount, type Operand, Signal } from "./signal.ts";
import { isWhole, type PartialAssign, type Position, type Update, widened } from "./update.ts";
import { checkEnumeration } from "./warnings/numbers.ts";
import type { SliceWidth } from "./widths.ts";

function requireClocked(target: Net | Memory, what: string, origin: Origin): void {
  if (requireRecorder(what).block?.kind === "clocked") return;
  report("misuse", () => `${pathOf(target)} changes on a clock edge, so ${what} belongs in always()`, origin);
}

/** Records a change of state, which only an `always` block may hold. */
export function recordClocked(action: Action & { target: Net | Memory }, what: string): void {
  requireClocked(action.target, what, action.origin);
  record(action, what);
}

function assignment(target: Net, update: Update, origin: Origin): Action {
  const whole = { kind: "assign", target, value: update.value, origin } as const;
  if (isWhole(update, target.width)) return whole;
  activeRecorder()?.partlyDriven.add(target);
  return { ...whole, update } as PartialAssign;
}

function writeWord({ memory: target, args: [address] }: Read, update: Update, origin: Origin): void {
  const { low, value, mask, grain = 1 } = update;
  const write = { kind: "write", target, address, low, value, origin } as const;
  if (!mask) record(write, "next()");
  for (let at = 0; mask && at < mask.width; at += grain) {
    const part = { ...write, low: low + at, value: sliceExpr(value, at, Math.min(grain, mask.width - at)) };
    const branches = [{ condition: sliceExpr(mask, at, 1), body: [part] }];
    record({ kind: "if", branches, otherwise: [], origin }, "next()");
  }
}

/** Carries an update out, for a signal that is no net or word of its own. */
export type Driver = (update: Update, origin: Origin) => void;

/** The driver of a part hands its updates on to the signal that it was taken from. */
function partDriver(whole: Signal, position: Position | undefined, width: number): Driver {
  return (update, origin) => {
    // A part that was asked for wrongly drives the whole, so that its one mistake brings no others.
    const all = { low: 0, value: constExpr(whole.width, 0n) };
    whole.driver?.(position === undefined ? all : widened(update, position, width, whole.width), origin);
  };
}

function sourceFor(target: Expr, value: unknown): Update {
  const holder = target.op === "read" ? target.memory : target;
  const source = operand(value, target.width, () => ("name" in holder ? pathOf(holder) : describe(holder)));
  checkEnumeration(holder, source, "given");
  return { low: 0, value: source };
}

/**
 * Some bits of a wire, or all of them, which can be assigned. So that a variable can hold `a.bit(0)` and later any other
 * signal, every signal passes for one in the types; a parameter that must be assignable is a `Wire`.
 */
export class WirePart<W extends number = number> extends Signal<W> {
  /** Bits `high` down to `low`, like Verilog's `x[high:low]`, to read or to assign. */
  declare slice: <High extends number, Low extends number>(
    high: High,
    low: Low,
  ) => WirePart<SliceWidth<High, Low>>;
  /** One bit, to read or to assign. Past the top, an index that is a signal reads 0 and assigns nothing. */
  declare bit: (index: Amount) => WirePart<1>;
  /** Every bit, lowest first, to read or to assign. */
  declare bits: () => WirePart<1>[];
  /** `width` bits from bit `offset` up, like Verilog's `x[offset +: width]`, to read or to assign. */
  declare part: <Width extends number>(offset: Amount, width: Width) => WirePart<Width>;
  /** Part number `index`, if the bits are cut into parts of `width` from the lowest up, to read or to assign. */
  declare lane: <Width extends number>(index: Amount, width: Width) => WirePart<Width>;

  /** Drives these bits. Within one block, the last assignment that applies wins. */
  override assign(value: Operand<W>): void {
    requireRecorder("assign()");
    this.driver?.(sourceFor(this.expr, value), here());
  }

  /** @internal */
  override piece<V extends number>(expr: Expr, position: Position | undefined): Signal<V> {
    return Object.assign(new WirePart<V>(expr), { driver: partDriver(this, position, expr.width) });
  }

  /** @internal */
  override get howToDrive(): string {
    return "is a wire; assign() it outside always(), or make it a register";
  }
}

/** A wire or a port. `assign` drives it, or any part of it. */
export class Wire<W extends number = number> extends WirePart<W> {
  declare protected readonly isWire: true;

  /** @internal */
  override driver(update: Update, origin: Origin): void {
    const target = this.expr as Net;
    if (requireRecorder("assign()").block?.kind === "clocked") {
      report(
        "misuse",
        () => `${pathOf(target)} is a wire; assign it outside always(), or make it a register`,
        origin,
      );
    }
    record(assignment(target, update, origin), "assign()");
  }
}

/**
 * Some bits of a register, or all of them, which can be given a next value. Every signal passes for one in the types,
 * as for a `WirePart`; a parameter that must be a register is a `Reg`.
 */
export class RegPart<W extends number = number> extends Signal<W> {
  /** Bits `high` down to `low`, like Verilog's `x[high:low]`, to read or to give a next value. */
  declare slice: <High extends number, Low extends number>(
    high: High,
    low: Low,
  ) => RegPart<SliceWidth<High, Low>>;
  /** One bit, to read or to give a next value. Past the top, an index that is a signal reads 0 and changes nothing. */
  declare bit: (index: Amount) => RegPart<1>;
  /** Every bit, lowest first, to read or to give a next value. */
  declare bits: () => RegPart<1>[];
  /** `width` bits from bit `offset` up, like Verilog's `x[offset +: width]`, to read or to give a next value. */
  declare part: <Width extends number>(offset: Amount, width: Width) => RegPart<Width>;
  /** Part number `index`, if the bits are cut into parts of `width` from the lowest up, to read or to give a next value. */
  declare lane: <Width extends number>(index: Amount, width: Width) => RegPart<Width>;

  /** The value of these bits after the clock edge. The last one that applies wins; with none, they hold. */
  override next(value: Operand<W>): void {
    requireRecorder("next()");
    this.driver?.(sourceFor(this.expr, value), here());
  }

  /** @internal */
  override piece<V extends number>(expr: Expr, position: Position | undefined): Signal<V> {
    return Object.assign(new RegPart<V>(expr), { driver: partDriver(this, position, expr.width) });
  }

  /** @internal */
  override get howToDrive(): string {
    return "is a register; give it next() inside always()";
  }
}

/** A register, or one word of a register array. `next` gives it, or any part of it, its value after the edge. */
export class Reg<W extends number = number> extends RegPart<W> {
  declare protected readonly isReg: true;

  /** @internal */
  override driver(update: Update, origin: Origin): void {
    const { expr } = this;
    requireClocked(expr.op === "read" ? expr.memory : (expr as Net), "next()", origin);
    if (expr.op === "read") writeWord(expr, update, origin);
    else record(assignment(expr as Net, update, origin), "next()");
  }
}
