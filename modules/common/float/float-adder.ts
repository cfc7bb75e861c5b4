import {
  allOf,
  anyOf,
  cat,
  constant,
  input,
  mux,
  named,
  output,
  type Signal,
  type Wire,
  when,
} from "../../../hdl/index.ts";
import { FloatUnit } from "./float-unit.ts";
import { type FloatWidth, shiftRightSticky } from "./format.ts";
import { Rounder } from "./rounder.ts";

/** `a + b`, or `a − b`, in IEEE 754 binary32, or binary64 with a `width` of 64. Combinational. */
export class FloatAdder<W extends FloatWidth = 32> extends FloatUnit<W> {
  a = input<W>(this.params.width);
  b = input<W>(this.params.width);
  subtract = input(1);
  result = output<W>(this.params.width);

  // A carry, the significand, and the guard, round and sticky bits.
  rounder = new Rounder({ width: 1 + this.format.precision + 3, resultWidth: this.params.width });

  build(): void {
    const { format, rounder } = this;
    const result: Wire = this.result;
    const a: Signal = this.a;
    const b: Signal = cat(format.sign(this.b).xor(this.subtract), format.magnitude(this.b));
    const swap = named("swap", format.magnitude(b).gt(format.magnitude(a)));
    const larger = named("larger", format.unpack(mux(swap, b, a)));
    const smaller = named("smaller", format.unpack(mux(swap, a, b)));
    const opposite = named("opposite", larger.sign.xor(smaller.sign));

    const base: Signal = cat(constant(1, 0), larger.significand, constant(3, 0));
    const addend = cat(constant(1, 0), smaller.significand, constant(3, 0));
    const aligned = named("aligned", shiftRightSticky(addend, larger.exponent.sub(smaller.exponent)));
    const sum = named("sum", mux(opposite, base.sub(aligned), base.add(aligned)));

    // x − x is +0, whatever the sign of x.
    rounder.sign.assign(mux(opposite.and(sum.eq(0)), 0, larger.sign));
    rounder.exponent.assign(larger.exponent.add(1));
    rounder.significand.assign(sum);

    // A NaN has the largest magnitude of all, so `larger` is one if either operand is.
    when(anyOf(larger.nan, allOf(smaller.infinite, opposite)), () => result.assign(format.quietNan()))
      .elseWhen(larger.infinite, () => result.assign(format.infinity(larger.sign)))
      .otherwise(() => result.assign(rounder.result));
  }
}
