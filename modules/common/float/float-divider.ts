import { anyOf, cat, input, named, output, type Wire, when } from "../../../hdl/index.ts";
import { FloatUnit } from "./float-unit.ts";
import { type FloatWidth, normalised, padRight } from "./format.ts";
import { Rounder } from "./rounder.ts";

/** `a ÷ b` in IEEE 754 binary32, or binary64 with a `width` of 64. Combinational. */
export class FloatDivider<W extends FloatWidth = 32> extends FloatUnit<W> {
  /** Quotient bits after the point: the fraction and a guard bit, and two more since the quotient may be below 1. */
  readonly #places = this.format.fractionBits + 3;

  a = input<W>(this.params.width);
  b = input<W>(this.params.width);
  result = output<W>(this.params.width);

  // One bit before the point, and a sticky bit for the remainder.
  rounder = new Rounder({ width: 1 + this.#places + 1, resultWidth: this.params.width });

  build(): void {
    const { format, rounder } = this;
    const result: Wire = this.result;
    const a = named("left", format.unpack(this.a));
    const b = named("right", format.unpack(this.b));
    // With both normalised, the quotient lies between 1/2 and 2.
    const dividend = named("dividend", normalised(a));
    const divisor = named("divisor", normalised(b));
    const sign = a.sign.xor(b.sign);

    const numerator = padRight(dividend.significand, format.precision + this.#places);
    const denominator = divisor.significand.zeroExtend(numerator.width);
    const quotient = named("quotient", numerator.div(denominator).truncate(1 + this.#places));
    const inexact = named("inexact", numerator.rem(denominator).any());
    rounder.sign.assign(sign);
    rounder.exponent.assign(dividend.exponent.sub(divisor.exponent).add(format.bias));
    rounder.significand.assign(cat(quotient, inexact));

    when(anyOf(a.nan, b.nan, a.zero.and(b.zero), a.infinite.and(b.infinite)), () =>
      result.assign(format.quietNan()),
    )
      .elseWhen(a.infinite.or(b.zero), () => result.assign(format.infinity(sign)))
      .elseWhen(b.infinite, () => result.assign(format.zero(sign)))
      .otherwise(() => result.assign(rounder.result));
  }
}
