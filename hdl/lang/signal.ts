import { allOnes, indexBits, publicValue } from "../netlist/bits.ts";
import { evaluate, type State } from "../netlist/evaluate.ts";
import { catExpr, constExpr, operation, sliceExpr } from "../netlist/expr.ts";
import { type Literal, probeUnder } from "../netlist/probe.ts";
import type { Expr, Origin } from "../netlist/types.ts";
import type { Reg, Wire } from "./driven.ts";
import {
  checkedWidth,
  describe,
  exprOf,
  plural,
  type Signedness,
  sizedOperand,
  type Unsized,
} from "./operand.ts";
import { binary, compare, extended, shift, widening } from "./operators.ts";
import { matchingAny, patternFor } from "./patterns.ts";
import { activeRecorder, computed, fail, grow, report } from "./recorder.ts";
import { offsetOf, type Position, type Update } from "./update.ts";
import type { Add, CarryWidth, Multiply, SliceWidth, Value } from "./widths.ts";

/** Anything that can stand where `W` bits are needed: a signal of that width, or a number that fits. */
export type Operand<W extends number> = Signal<W> | number | bigint | Unsized;

/** A shift amount or an index: unsigned, of any width. */
export type Amount = Signal | number;

/**
 * `W` bits that change over time. Operators make new signals; none of them resizes silently.
 * A plain `Signal` has a width that is known only at elaboration, and is checked then.
 */
export class Signal<W extends number = number> {
  /** @internal */
  readonly expr: Expr;

  /** @internal */
  constructor(expr: Expr) {
    grow();
    this.expr = expr;
  }

  /**
   * Never called. A method's parameter is compared both ways, so `Signal<5>` and `Signal<number>` each
   * pass for the other without a cast, while `Signal<5>` and `Signal<6>` do not.
   */
  protected hasWidth?(width: W): void;

  /**
   * Not there at run time. TypeScript refuses a promise as a condition, so this gives `if (enable)`, `enable ? a : b`
   * and `a && b` a red line. JavaScript would take every signal for true.
   */
  // biome-ignore lint/suspicious/noThenProperty: it is only a type
  declare protected readonly then: (use: (signal: { value: Value<W> }) => void) => void;

  /** Not there at run time. `mux` infers its result from it. */
  declare protected readonly choosesAs: Signal<W>;

  /** The number of bits. */
  get width(): number {
    return this.expr.width;
  }

  /** In a testbench: the settled value, unsigned. Top-level inputs and registers can also be set. */
  get value(): Value<W> {
    const { expr } = this;
    if (activeRecorder() && expr.op !== "const") {
      fail("misuse", `${describe(expr)} has no value while hardware is being described; use when() or mux()`);
    }
    return (probeUnder(expr)?.get(expr) ?? publicValue(evaluate(expr, {} as State), expr.width)) as Value<W>;
  }

  set value(value: Literal) {
    if (activeRecorder())
      fail("misuse", `.value is for testbenches; drive ${describe(this.expr)} with assign() or next()`);
    const probe = probeUnder(this.expr) ?? fail("misuse", "a constant cannot be set");
    probe.set(this.expr, value);
  }

  /** The same bits read as two's complement, for the operators where that matters. */
  get signed(): Signed<W> {
    return new Signed(this.expr);
  }

  /** Inverts every bit, like Verilog's `~a`. */
  not(): Signal<W> {
    return new Signal(computed(operation("not", this.width, this.expr)));
  }

  /** Bitwise AND, like Verilog's `a & b`. */
  and(other: Operand<W>): Signal<W> {
    return new Signal(binary("and", this.expr, other));
  }

  /** Bitwise OR, like Verilog's `a | b`. */
  or(other: Operand<W>): Signal<W> {
    return new Signal(binary("or", this.expr, other));
  }

  /** Bitwise exclusive OR, like Verilog's `a ^ b`. */
  xor(other: Operand<W>): Signal<W> {
    return new Signal(binary("xor", this.expr, other));
  }

  /** The sum, which wraps at `W` bits. `addWide` keeps the carry. */
  add(other: Operand<W>): Signal<W> {
    return new Signal(binary("add", this.expr, other));
  }

  /** The difference, which wraps at `W` bits. */
  sub(other: Operand<W>): Signal<W> {
    return new Signal(binary("sub", this.expr, other));
  }

  /** The two's complement negation. */
  neg(): Signal<W> {
    return new Signal(binary("sub", constExpr(this.width, 0n), this));
  }

  /** The low `W` bits of the product. `mulWide` gives all of it. */
  mul(other: Operand<W>): Signal<W> {
    return new Signal(binary("mul", this.expr, other));
  }

  /** The unsigned sum with its carry: one bit wider than the wider operand. A number counts as `W` bits. */
  addWide<V extends number = W>(other: Operand<V>): Signal<CarryWidth<W, V>> {
    return new Signal(widening("add", this.expr, other, "unsigned"));
  }

  /** The unsigned difference with its borrow on top: one bit wider than the wider operand. A number counts as `W` bits. */
  subWide<V extends number = W>(other: Operand<V>): Signal<CarryWidth<W, V>> {
    return new Signal(widening("sub", this.expr, other, "unsigned"));
  }

  /** The whole unsigned product, as wide as both operands together. A number counts as `W` bits. */
  mulWide<V extends number = W>(other: Operand<V>): Signal<Add<W, V>> {
    return new Signal(widening("mul", this.expr, other, "unsigned"));
  }

  /** The unsigned quotient. Division by zero gives all ones. */
  div(other: Operand<W>): Signal<W> {
    return new Signal(binary("udiv", this.expr, other, "unsigned"));
  }

  /** The unsigned remainder. The remainder by zero is the dividend. */
  rem(other: Operand<W>): Signal<W> {
    return new Signal(binary("urem", this.expr, other, "unsigned"));
  }

  /** Shifts left, and zeros in. By the width or more, gives 0. */
  shl(amount: Amount): Signal<W> {
    return new Signal(shift("shl", this.expr, amount));
  }

  /** Shifts right, and zeros in. By the width or more, gives 0. */
  shr(amount: Amount): Signal<W> {
    return new Signal(shift("shr", this.expr, amount));
  }

  /** Whether the two are equal. It compares, and drives nothing. */
  eq(other: Operand<W>): Signal<1> {
    return new Signal(compare("eq", this.expr, other, "either"));
  }

  /** Whether the two differ. */
  ne(other: Operand<W>): Signal<1> {
    return new Signal(compare("ne", this.expr, other, "either"));
  }

  /** Whether it is less than `other`, both unsigned. */
  lt(other: Operand<W>): Signal<1> {
    return new Signal(compare("ult", this.expr, other, "unsigned"));
  }

  /** Whether it is at most `other`, both unsigned. */
  le(other: Operand<W>): Signal<1> {
    return new Signal(compare("ule", this.expr, other, "unsigned"));
  }

  /** Whether it is greater than `other`, both unsigned. */
  gt(other: Operand<W>): Signal<1> {
    return new Signal(compare("ult", this.expr, other, "unsigned", true));
  }

  /** Whether it is at least `other`, both unsigned. */
  ge(other: Operand<W>): Signal<1> {
    return new Signal(compare("ule", this.expr, other, "unsigned", true));
  }

  /** Whether it equals any of the choices. */
  isOneOf(...choices: readonly Operand<W>[]): Signal<1> {
    if (choices.length === 0) return new Signal(constExpr(1, 0n));
    return choices.map((choice) => this.eq(choice)).reduce((either, match) => either.or(match));
  }

  /** Whether it fits any of the patterns. A pattern such as `"10??_0???"` has a 0, 1 or ? for each bit, highest first. */
  matches(...patterns: readonly string[]): Signal<1> {
    const { expr } = this;
    return new Signal(
      matchingAny(
        expr,
        patterns.flatMap((text) => patternFor(expr, text) ?? []),
      ),
    );
  }

  /** Whether any bit is 1. */
  any(): Signal<1> {
    return new Signal(computed(operation("ne", 1, this.expr, constExpr(this.width, 0n))));
  }

  /** Whether every bit is 1. */
  all(): Signal<1> {
    return new Signal(computed(operation("eq", 1, this.expr, constExpr(this.width, allOnes(this.width)))));
  }

  /** The XOR of all bits. */
  parity(): Signal<1> {
    return new Signal(operation("parity", 1, this.expr));
  }

  /** The number of bits that are 1, in `indexBits(W + 1)` bits. */
  countOnes(): Signal {
    return new Signal(operation("popcount", indexBits(this.width + 1), this.expr));
  }

  /** The number of zeros above the highest 1, in `indexBits(W + 1)` bits. */
  countLeadingZeros(): Signal {
    return new Signal(operation("clz", indexBits(this.width + 1), this.expr));
  }

  /** A priority encoder: the position of the lowest 1, or 0 if there is none. `indexBits(W)` bits wide. */
  lowestOne(): Signal {
    return new Signal(operation("lowestOne", indexBits(this.width), this.expr));
  }

  /** Bits `high` down to `low`, like Verilog's `x[high:low]`. */
  slice<High extends number, Low extends number>(high: High, low: Low): Signal<SliceWidth<High, Low>> {
    const { expr } = this;
    if (exprOf(high) || exprOf(low))
      fail(
        "misuse",
        `slice() takes numbers; for bits of ${describe(expr)} that a signal picks, use part() or lane()`,
      );
    const width = high - low + 1;
    if (Number.isInteger(high) && Number.isInteger(low) && low >= 0 && width > 0 && high < expr.width) {
      return this.piece(sliceExpr(expr, low, width), low);
    }
    const fault = width <= 0 ? "the high bit comes first" : `its bits are ${expr.width - 1} to 0`;
    report("width mismatch", () => `${describe(expr)} has no bits [${high}:${low}]; ${fault}`);
    const meant = Math.abs(high - low) + 1;
    return this.piece(constExpr(Number.isInteger(meant) && meant <= 1024 ? meant : 1, 0n), undefined);
  }

  /** One bit. An index that is a signal gives 0 past the top. */
  bit(index: Amount): Signal<1> {
    return this.#picked(index, 1, 1);
  }

  /** `width` bits from bit `offset` up, like Verilog's `x[offset +: width]`. Bits that a signal picks past the top are 0. */
  part<Width extends number>(offset: Amount, width: Width): Signal<Width> {
    return this.#picked(offset, 1, width);
  }

  /** Part number `index`, if the bits are cut into parts of `width` from the lowest up: `word.lane(1, 8)` is bits 15 to 8. */
  lane<Width extends number>(index: Amount, width: Width): Signal<Width> {
    return this.#picked(index, width, width);
  }

  /** Every bit, lowest first. */
  bits(): Signal<1>[] {
    return Array.from({ length: this.width }, (_, index) => this.bit(index));
  }

  /** The lowest `width` bits. */
  truncate<To extends number>(width: To): Signal<To> {
    return new Signal(this.slice(width - 1, 0).expr);
  }

  /** Widens to `width` bits, with zeros on top. */
  zeroExtend<To extends number>(width: To): Signal<To> {
    return this.#extend(width, "unsigned");
  }

  /** Widens to `width` bits, with copies of the top bit on top. */
  signExtend<To extends number>(width: To): Signal<To> {
    return this.#extend(width, "signed");
  }

  /** Copies side by side, like Verilog's `{count{x}}`. */
  repeat<Count extends number>(count: Count): Signal<Multiply<W, Count>> {
    const copies = Number.isInteger(count) ? count : 0;
    const width = checkedWidth(this.width * copies, () => `${count} copies of ${describe(this.expr)}`);
    if (width !== this.width * copies) return new Signal(constExpr(width, 0n));
    return new Signal(catExpr(new Array<Expr>(copies).fill(this.expr)));
  }

  /** Only a wire, or a part of one, can be assigned. */
  assign(this: Wire, value: Operand<W>): void;
  assign(): void {
    fail("misuse", `${describe(this.expr)} ${this.howToDrive}`);
  }

  /** Only a register, or a part of one, can be given a next value. */
  next(this: Reg, value: Operand<W>): void;
  next(): void {
    fail("misuse", `${describe(this.expr)} ${this.howToDrive}`);
  }

  /** @internal */
  get howToDrive(): string {
    return "cannot be driven: only a wire, a register or a part of one can";
  }

  /** @internal Of a signal that can be driven: carries out an assignment to all or some of its bits. */
  driver?(update: Update, origin: Origin): void;

  /** @internal The signal for some of these bits. They have no position if they were asked for wrongly. */
  piece<V extends number>(expr: Expr, _position: Position | undefined): Signal<V> {
    return new Signal(expr);
  }

  /** Catches `a + b` and `a > b`, which JavaScript would otherwise work out on "[object Object]". */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return describe(this.expr);
    return fail(
      "misuse",
      `${describe(this.expr)} is a signal: use its methods, such as add() and lt(), or .value`,
    );
  }

  #picked<Width extends number>(index: Amount, stride: number, wanted: Width): Signal<Width> {
    const { expr } = this;
    const width = checkedWidth(wanted, () => `a part of ${describe(expr)}`);
    if (width > expr.width)
      report(
        "width mismatch",
        () => `${describe(expr)} has ${plural(expr.width, "bit")}, so no part of it has ${width}`,
      );
    if (width !== wanted || width > expr.width) return this.piece(constExpr(width, 0n), undefined);
    if (typeof index === "number") return this.slice(index * stride + width - 1, index * stride) as Signal;
    const position = { index: sizedOperand(index, () => `an index into ${describe(expr)}`), stride };
    return this.piece(sliceExpr(operation("shr", expr.width, expr, offsetOf(position)), 0, width), position);
  }

  #extend<To extends number>(to: To, sign: Signedness): Signal<To> {
    const width = checkedWidth(to, () => `extending ${describe(this.expr)}`);
    if (width >= this.width) return new Signal(extended(this.expr, width, sign));
    if (width === to) {
      report(
        "width mismatch",
        () => `${describe(this.expr)} has ${this.width} bits, so it cannot be extended to ${to}`,
      );
    }
    return new Signal(constExpr(width, 0n));
  }
}

function bitsOf(operand: unknown): unknown {
  return operand instanceof Signed ? operand.unsigned : operand;
}

/** A signal read as two's complement: `a.signed.lt(b)`. Both operands count as signed. */
export class Signed<W extends number = number> {
  readonly #expr: Expr;

  /** @internal */
  constructor(expr: Expr) {
    this.#expr = expr;
  }

  /** @internal */
  get unsigned(): Signal<W> {
    return new Signal(this.#expr);
  }

  /** In a testbench: the settled value, negative if the top bit is set. */
  get value(): Value<W> {
    const { width } = this.#expr;
    return publicValue(BigInt.asIntN(width, BigInt(this.unsigned.value)), width) as Value<W>;
  }

  /** Whether it is less than `other`, both signed. */
  lt(other: Operand<W> | Signed<W>): Signal<1> {
    return new Signal(compare("slt", this.#expr, bitsOf(other), "signed"));
  }

  /** Whether it is at most `other`, both signed. */
  le(other: Operand<W> | Signed<W>): Signal<1> {
    return new Signal(compare("sle", this.#expr, bitsOf(other), "signed"));
  }

  /** Whether it is greater than `other`, both signed. */
  gt(other: Operand<W> | Signed<W>): Signal<1> {
    return new Signal(compare("slt", this.#expr, bitsOf(other), "signed", true));
  }

  /** Whether it is at least `other`, both signed. */
  ge(other: Operand<W> | Signed<W>): Signal<1> {
    return new Signal(compare("sle", this.#expr, bitsOf(other), "signed", true));
  }

  /** Shifts right, and copies of the sign in. By the width or more, every bit is the sign. */
  shr(amount: Amount): Signal<W> {
    return new Signal(shift("sar", this.#expr, amount));
  }

  /** The signed sum, which cannot overflow: one bit wider than the wider operand. A number counts as `W` bits. */
  addWide<V extends number = W>(other: Operand<V> | Signed<V>): Signal<CarryWidth<W, V>> {
    return new Signal(widening("add", this.#expr, bitsOf(other), "signed"));
  }

  /** The signed difference, which cannot overflow: one bit wider than the wider operand. A number counts as `W` bits. */
  subWide<V extends number = W>(other: Operand<V> | Signed<V>): Signal<CarryWidth<W, V>> {
    return new Signal(widening("sub", this.#expr, bitsOf(other), "signed"));
  }

  /** The whole signed product, as wide as both operands together. A number counts as `W` bits. */
  mulWide<V extends number = W>(other: Operand<V> | Signed<V>): Signal<Add<W, V>> {
    return new Signal(widening("mul", this.#expr, bitsOf(other), "signed"));
  }

  /** The quotient, rounded toward zero. Division by zero gives -1, and the most negative number over -1 itself. */
  div(other: Operand<W> | Signed<W>): Signal<W> {
    return new Signal(binary("sdiv", this.#expr, bitsOf(other), "signed"));
  }

  /** The remainder, which has the dividend's sign. The remainder by zero is the dividend. */
  rem(other: Operand<W> | Signed<W>): Signal<W> {
    return new Signal(binary("srem", this.#expr, bitsOf(other), "signed"));
  }

  /** @internal Catches `a.signed < 0`, which JavaScript would take for false. */
  [Symbol.toPrimitive](hint: string): string {
    return this.unsigned[Symbol.toPrimitive](hint);
  }
}
