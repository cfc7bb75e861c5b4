import { anyOf, input, Module, named, output, when } from "../../../hdl/index.ts";
import { BIAS, infinity, QUIET_NAN, unpackFloat } from "./binary32.ts";
import { Rounder } from "./rounder.ts";

/** `a × b` in IEEE 754 binary32. Combinational. */
export class FloatMultiplier extends Module {
  a = input(32);
  b = input(32);
  result = output(32);

  rounder = new Rounder({ width: 48 });

  build(): void {
    const { rounder, result } = this;
    const a = named("left", unpackFloat(this.a));
    const b = named("right", unpackFloat(this.b));
    const sign = a.sign.xor(b.sign);

    rounder.sign.assign(sign);
    // The product of two numbers below 2 has two bits before the point.
    rounder.exponent.assign(a.exponent.add(b.exponent).sub(BIAS - 1));
    rounder.significand.assign(a.significand.zeroExtend(48).mul(b.significand.zeroExtend(48)));

    when(anyOf(a.nan, b.nan, a.infinite.and(b.zero), a.zero.and(b.infinite)), () => result.assign(QUIET_NAN))
      .elseWhen(a.infinite.or(b.infinite), () => result.assign(infinity(sign)))
      .otherwise(() => result.assign(rounder.result));
  }
}
