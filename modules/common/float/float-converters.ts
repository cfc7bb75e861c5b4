/** Between the two IEEE 754 formats, and between either and 32-bit integers. All combinational. */
import {
  enumeration,
  input,
  Module,
  mux,
  named,
  output,
  select,
  type Wire,
  when,
} from "../../../hdl/index.ts";
import { FloatUnit } from "./float-unit.ts";
import { FloatFormat, type FloatWidth, padRight, shiftRightSticky } from "./format.ts";
import { Rounder } from "./rounder.ts";

/** How `FloatToInteger` rounds: to nearest with ties to even, toward zero, toward +∞ or toward −∞. */
export const Rounding = enumeration(2, ["Nearest", "TowardZero", "Up", "Down"]);

/** Rounds a binary32 number, or a binary64 one with a `width` of 64, to a signed 32-bit integer. */
export class FloatToInteger<W extends FloatWidth = 32> extends FloatUnit<W> {
  a = input<W>(this.params.width);
  rounding = input(Rounding);
  result = output(32);
  /** `a` is a NaN, or its integer does not fit. The result is then 2³¹ − 1. */
  invalid = output(1);

  build(): void {
    const { format, invalid } = this;
    const a = named("operand", format.unpack(this.a));
    // As a fixed-point number, with 32 bits on each side of the point.
    const shift = named("shift", a.exponent.neg().add(format.bias + 31));
    const fixed = named("fixed", shiftRightSticky(padRight(a.significand, 64), shift));
    const [whole, half, belowHalf] = [fixed.slice(63, 32), fixed.bit(31), fixed.slice(30, 0).any()];

    const inexact = half.or(belowHalf);
    const nearestIsAbove = half.and(belowHalf.or(whole.bit(0)));
    const awayFromZero = named(
      "away_from_zero",
      select<1>(this.rounding, [nearestIsAbove, 0, inexact.and(a.sign.not()), inexact.and(a.sign)]),
    );
    const magnitude = named("magnitude", whole.addWide(awayFromZero));

    // Infinities and NaNs have the largest exponent, so they too would need a shift to the left.
    invalid.assign(shift.signed.lt(0).or(magnitude.gt(mux(a.sign, 2 ** 31, 2 ** 31 - 1))));
    this.result.assign(mux(invalid, 2 ** 31 - 1, mux(a.sign, magnitude.neg(), magnitude).truncate(32)));
  }
}

/** Rounds a signed 32-bit integer to the nearest binary32 number, or with a `width` of 64 gives it as binary64. */
export class IntegerToFloat<W extends FloatWidth = 32> extends FloatUnit<W> {
  a = input(32);
  result = output<W>(this.params.width);

  rounder = new Rounder({ width: Math.max(32, this.format.precision + 2), resultWidth: this.params.width });

  build(): void {
    const { a, rounder } = this;
    const result: Wire = this.result;
    const negative = a.bit(31);
    rounder.sign.assign(negative);
    rounder.exponent.assign(this.format.bias + 31);
    rounder.significand.assign(padRight(mux(negative, a.neg(), a), rounder.significand.width));
    result.assign(rounder.result);
  }
}

/** The widths of a `FloatConverter`'s operand and result. */
export interface FloatConverterParams<From extends FloatWidth, To extends FloatWidth> {
  readonly from: From;
  readonly to: To;
}

/** Converts binary32 to binary64, which is exact, or rounds binary64 to the nearest binary32. */
export class FloatConverter<From extends FloatWidth, To extends FloatWidth> extends Module<
  FloatConverterParams<From, To>
> {
  readonly #from = new FloatFormat(this.params.from);
  readonly #to = new FloatFormat(this.params.to);

  a = input<From>(this.params.from);
  result = output<To>(this.params.to);

  rounder = new Rounder({
    width: Math.max(this.#from.precision, this.#to.precision + 2),
    resultWidth: this.params.to,
    exponentWidth: Math.max(this.#from.wideExponentBits, this.#to.wideExponentBits),
  });

  build(): void {
    const { rounder } = this;
    const result: Wire = this.result;
    const [from, to] = [this.#from, this.#to];
    const a = named("operand", from.unpack(this.a));
    rounder.sign.assign(a.sign);
    rounder.exponent.assign(a.exponent.zeroExtend(rounder.exponent.width).sub(from.bias).add(to.bias));
    rounder.significand.assign(padRight(a.significand, rounder.significand.width));

    when(a.nan, () => result.assign(to.quietNan()))
      .elseWhen(a.infinite, () => result.assign(to.infinity(a.sign)))
      .otherwise(() => result.assign(rounder.result));
  }
}
