import { allOf, input, mux, named, output } from "../../../hdl/index.ts";
import { FloatUnit } from "./float-unit.ts";
import type { FloatWidth } from "./format.ts";

/**
 * Compares `a` with `b` in IEEE 754 binary32, or binary64 with a `width` of 64. At most one output is high, and
 * none if `a` is the greater. Combinational.
 */
export class FloatComparator<W extends FloatWidth = 32> extends FloatUnit<W> {
  a = input<W>(this.params.width);
  b = input<W>(this.params.width);
  less = output(1);
  /** −0 equals +0. */
  equal = output(1);
  /** `a` or `b` is a NaN. */
  unordered = output(1);

  build(): void {
    const { format, unordered } = this;
    const [a, b] = [format.unpack(this.a), format.unpack(this.b)];
    const [aMagnitude, bMagnitude] = [format.magnitude(this.a), format.magnitude(this.b)];
    const same = named("same", a.zero.and(b.zero).or(a.sign.eq(b.sign).and(aMagnitude.eq(bMagnitude))));
    // Of two negative numbers, the one with the larger magnitude is the less.
    const below = named("below", mux(a.sign.eq(b.sign), aMagnitude.lt(bMagnitude).xor(a.sign), a.sign));

    unordered.assign(a.nan.or(b.nan));
    this.equal.assign(same.and(unordered.not()));
    this.less.assign(allOf(below, same.not(), unordered.not()));
  }
}
