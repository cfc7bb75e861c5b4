import { anyOf, cat, input, Module, named, output, type Signal, when } from "../../../hdl/index.ts";
import { BIAS, infinity, QUIET_NAN, type UnpackedFloat, unpackFloat, zero } from "./binary32.ts";
import { Rounder } from "./rounder.ts";

/** Quotient bits after the point: 23 and a guard bit, and two more since the quotient may be below 1. */
const FRACTION_BITS = 26;

/** Shifts a subnormal's first 1 to the top, so that the quotient lies between 1/2 and 2. */
function normalised(operand: UnpackedFloat): { significand: Signal<50>; exponent: Signal<11> } {
  const shift = operand.significand.countLeadingZeros();
  return {
    significand: operand.significand.shl(shift).zeroExtend(50),
    exponent: operand.exponent.sub(shift.zeroExtend(11)),
  };
}

/** `a ÷ b` in IEEE 754 binary32. Combinational. */
export class FloatDivider extends Module {
  a = input(32);
  b = input(32);
  result = output(32);

  // One bit before the point, and a sticky bit for the remainder.
  rounder = new Rounder({ width: FRACTION_BITS + 2 });

  build(): void {
    const { rounder, result } = this;
    const a = named("left", unpackFloat(this.a));
    const b = named("right", unpackFloat(this.b));
    const dividend = named("dividend", normalised(a));
    const divisor = named("divisor", normalised(b));
    const sign = a.sign.xor(b.sign);

    const scaled = dividend.significand.shl(FRACTION_BITS);
    const quotient = named("quotient", scaled.div(divisor.significand).truncate(FRACTION_BITS + 1));
    const inexact = named("inexact", scaled.rem(divisor.significand).any());
    rounder.sign.assign(sign);
    rounder.exponent.assign(dividend.exponent.sub(divisor.exponent).add(BIAS));
    rounder.significand.assign(cat(quotient, inexact));

    when(anyOf(a.nan, b.nan, a.zero.and(b.zero), a.infinite.and(b.infinite)), () => result.assign(QUIET_NAN))
      .elseWhen(a.infinite.or(b.zero), () => result.assign(infinity(sign)))
      .elseWhen(b.infinite, () => result.assign(zero(sign)))
      .otherwise(() => result.assign(rounder.result));
  }
}
