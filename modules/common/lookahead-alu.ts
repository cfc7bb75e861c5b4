/** A 32-bit ALU built from gates: 1-bit slices, in eight 4-bit carry-lookahead groups. */
import {
  allOf,
  anyOf,
  bundle,
  enumeration,
  input,
  Module,
  output,
  type Signal,
  select,
  times,
} from "../../hdl/index.ts";

export const SliceOperation = enumeration(2, ["And", "Or", "Add", "Less"]);

/** Packed, this is the textbook's ALU control: 0000 and, 0001 or, 0010 add, 0110 subtract, 0111 slt, 1100 nor. */
export const SliceControl = bundle({ a_invert: 1, b_invert: 1, operation: SliceOperation });

/** One bit. It makes no carry of its own: it tells its group whether it generates one or propagates one. */
export class AluSlice extends Module {
  control = input(SliceControl);
  a = input(1);
  b = input(1);
  carry_in = input(1);
  less = input(1);
  result = output(1);
  sum = output(1);
  generates = output(1);
  propagates = output(1);

  build(): void {
    const { control, sum, generates, propagates } = this;
    const a = this.a.xor(control.a_invert);
    const b = this.b.xor(control.b_invert);
    generates.assign(a.and(b));
    propagates.assign(a.or(b));
    sum.assign(a.xor(b).xor(this.carry_in));
    this.result.assign(select(control.operation, [generates, propagates, sum, this.less]));
  }
}

/** Four slices. Every carry is two gates from `carry_in`, however far along it is. */
export class LookaheadGroup extends Module {
  control = input(SliceControl);
  a = input(4);
  b = input(4);
  carry_in = input(1);
  /** The result of the lowest bit under `Less`; that of the others is 0. */
  less = input(1);
  result = output(4);
  carry_out = output(1);
  /** The top bit of the sum, and whether the sum overflows as a signed number. */
  sign = output(1);
  overflow = output(1);

  slice = times(4, () => new AluSlice());

  build(): void {
    const { slice } = this;
    // The carry into bit n: some lower bit generates one, and all bits between propagate it.
    const sources = [this.carry_in, ...slice.map(({ generates }) => generates)];
    const carryInto = (n: number): Signal<1> =>
      anyOf(
        ...times(n + 1, (from) =>
          allOf(sources[from], ...slice.slice(from, n).map(({ propagates }) => propagates)),
        ),
      );

    for (const [n, bit] of slice.entries()) {
      bit.control.assign(this.control);
      bit.a.assign(this.a.bit(n));
      bit.b.assign(this.b.bit(n));
      bit.carry_in.assign(carryInto(n));
      bit.less.assign(n === 0 ? this.less : 0);
      this.result.bit(n).assign(bit.result);
    }
    this.carry_out.assign(carryInto(4));
    this.sign.assign(slice[3].sum);
    this.overflow.assign(slice[3].carry_in.xor(this.carry_out));
  }
}

/** The carry ripples from group to group. Inverting b also sets the first carry, which makes a subtraction. */
export class LookaheadAlu extends Module {
  control = input(SliceControl);
  a = input(32);
  b = input(32);
  result = output(32);
  zero = output(1);
  carry_out = output(1);
  overflow = output(1);

  group = times(8, () => new LookaheadGroup());

  build(): void {
    const { group } = this;
    const top = group[7];
    // An overflow turns the difference's sign around, so the sign alone does not say that a < b.
    const less = top.sign.xor(top.overflow);

    for (const [n, nibble] of group.entries()) {
      nibble.control.assign(this.control);
      nibble.a.assign(this.a.slice(4 * n + 3, 4 * n));
      nibble.b.assign(this.b.slice(4 * n + 3, 4 * n));
      nibble.carry_in.assign(n === 0 ? this.control.b_invert : group[n - 1].carry_out);
      nibble.less.assign(n === 0 ? less : 0);
      this.result.lane(n, 4).assign(nibble.result);
    }
    this.zero.assign(this.result.eq(0));
    this.carry_out.assign(top.carry_out);
    this.overflow.assign(top.overflow);
  }
}
