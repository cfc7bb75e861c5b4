import { allOf, anyOf, cat, constant, input, Module, mux, named, output, when } from "../../../hdl/index.ts";
import { infinity, QUIET_NAN, shiftRightSticky, unpackFloat } from "./binary32.ts";
import { Rounder } from "./rounder.ts";

/** `a + b`, or `a − b`, in IEEE 754 binary32. Combinational. */
export class FloatAdder extends Module {
  a = input(32);
  b = input(32);
  subtract = input(1);
  result = output(32);

  // A carry, 24 bits of significand, and the guard, round and sticky bits.
  rounder = new Rounder({ width: 28 });

  build(): void {
    const { a, rounder, result } = this;
    const b = cat(this.b.bit(31).xor(this.subtract), this.b.slice(30, 0));
    const swap = named("swap", b.slice(30, 0).gt(a.slice(30, 0)));
    const larger = named("larger", unpackFloat(mux(swap, b, a)));
    const smaller = named("smaller", unpackFloat(mux(swap, a, b)));
    const opposite = named("opposite", larger.sign.xor(smaller.sign));

    const base = cat(constant(1, 0), larger.significand, constant(3, 0));
    const addend = cat(constant(1, 0), smaller.significand, constant(3, 0));
    const aligned = named("aligned", shiftRightSticky(addend, larger.exponent.sub(smaller.exponent)));
    const sum = named("sum", mux(opposite, base.sub(aligned), base.add(aligned)));

    // x − x is +0, whatever the sign of x.
    rounder.sign.assign(mux(opposite.and(sum.eq(0)), 0, larger.sign));
    rounder.exponent.assign(larger.exponent.add(1));
    rounder.significand.assign(sum);

    // A NaN has the largest magnitude of all, so `larger` is one if either operand is.
    when(anyOf(larger.nan, allOf(smaller.infinite, opposite)), () => result.assign(QUIET_NAN))
      .elseWhen(larger.infinite, () => result.assign(infinity(larger.sign)))
      .otherwise(() => result.assign(rounder.result));
  }
}
