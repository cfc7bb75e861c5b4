import { anyOf, input, named, output, type Wire, when } from "../../../hdl/index.ts";
import { FloatUnit } from "./float-unit.ts";
import type { FloatWidth } from "./format.ts";
import { Rounder } from "./rounder.ts";

/** `a × b` in IEEE 754 binary32, or binary64 with a `width` of 64. Combinational. */
export class FloatMultiplier<W extends FloatWidth = 32> extends FloatUnit<W> {
  a = input<W>(this.params.width);
  b = input<W>(this.params.width);
  result = output<W>(this.params.width);

  rounder = new Rounder({ width: 2 * this.format.precision, resultWidth: this.params.width });

  build(): void {
    const { format, rounder } = this;
    const result: Wire = this.result;
    const a = named("left", format.unpack(this.a));
    const b = named("right", format.unpack(this.b));
    const sign = a.sign.xor(b.sign);

    rounder.sign.assign(sign);
    // The product of two numbers below 2 has two bits before the point.
    rounder.exponent.assign(a.exponent.add(b.exponent).sub(format.bias - 1));
    rounder.significand.assign(a.significand.mulWide(b.significand));

    when(anyOf(a.nan, b.nan, a.infinite.and(b.zero), a.zero.and(b.infinite)), () =>
      result.assign(format.quietNan()),
    )
      .elseWhen(a.infinite.or(b.infinite), () => result.assign(format.infinity(sign)))
      .otherwise(() => result.assign(rounder.result));
  }
}
