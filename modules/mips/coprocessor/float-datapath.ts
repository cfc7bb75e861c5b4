import { cat, constant, input, mux, output, type Signal, switchOn, wire } from "../../../hdl/index.ts";
import { FloatAdder } from "../../common/float/float-adder.ts";
import { FloatComparator } from "../../common/float/float-comparator.ts";
import {
  FloatConverter,
  FloatToInteger,
  IntegerToFloat,
  Rounding,
} from "../../common/float/float-converters.ts";
import { FloatDivider } from "../../common/float/float-divider.ts";
import { FloatMultiplier } from "../../common/float/float-multiplier.ts";
import { FloatSquareRoot } from "../../common/float/float-square-root.ts";
import { FloatUnit } from "../../common/float/float-unit.ts";
import type { FloatWidth } from "../../common/float/format.ts";
import { CoprocessorControl, Op } from "./control.ts";

/**
 * Coprocessor 1's arithmetic in one format, made of the library's units. Combinational.
 *
 *          ╭─→ multiplier ──╮           ╭─→ adder ───╮
 *   fs ────┼─→ square root ─┼─→ first ──┼─→ divider ─┼──→ result
 *          ╰────────────────╯           ╰────────────╯
 *
 * Most operations use one of the two steps and bypass the other. `madd` and `rsqrt` use both, and so round twice.
 */
export class FloatDatapath extends FloatUnit<FloatWidth> {
  control = input(CoprocessorControl);
  /** A single or an integer is in the low half of these, and of `result`. */
  fs = input(64);
  ft = input(64);
  fr = input(64);
  rounding = input(Rounding);
  result = output(64);
  /** How fs compares with ft. */
  less = output(1);
  equal = output(1);
  unordered = output(1);

  /** The result of the first step. */
  first = wire<number>(this.params.width);
  multiplier = new FloatMultiplier(this.params);
  adder = new FloatAdder(this.params);
  square_root = new FloatSquareRoot(this.params);
  divider = new FloatDivider(this.params);
  comparator = new FloatComparator(this.params);
  to_integer = new FloatToInteger(this.params);
  from_integer = new IntegerToFloat(this.params);
  converter = new FloatConverter<FloatWidth, FloatWidth>({
    from: this.params.width,
    to: this.params.width === 32 ? 64 : 32,
  });

  build(): void {
    const {
      format,
      first,
      multiplier,
      adder,
      square_root,
      divider,
      comparator,
      to_integer,
      from_integer,
      converter,
    } = this;
    const { op, subtract, negate } = this.control;
    const [fs, ft, fr]: Signal[] = [this.fs, this.ft, this.fr].map((pair) => pair.truncate(format.width));

    multiplier.a.assign(fs);
    multiplier.b.assign(ft);
    square_root.a.assign(fs);
    switchOn(op)
      .is([Op.Multiply, Op.MultiplyAdd], () => first.assign(multiplier.result))
      .is([Op.SquareRoot, Op.ReciprocalRoot], () => first.assign(square_root.result))
      .otherwise(() => first.assign(fs));

    const divides = op.eq(Op.Divide);
    adder.a.assign(first);
    adder.b.assign(mux(op.eq(Op.MultiplyAdd), fr, ft));
    adder.subtract.assign(subtract);
    divider.a.assign(mux(divides, first, format.one()));
    divider.b.assign(mux(divides, ft, first));

    comparator.a.assign(fs);
    comparator.b.assign(ft);
    this.less.assign(comparator.less);
    this.equal.assign(comparator.equal);
    this.unordered.assign(comparator.unordered);

    to_integer.a.assign(fs);
    to_integer.rounding.assign(this.rounding);
    from_integer.a.assign(this.fs.slice(31, 0));
    converter.a.assign(fs);

    const gives = (value: Signal) => (): void => this.result.assign(value.zeroExtend(64));
    const withSign = (sign: Signal<1>, value: Signal): Signal => cat(sign, format.magnitude(value));
    switchOn(op)
      .is([Op.Add, Op.MultiplyAdd], gives(withSign(format.sign(adder.result).xor(negate), adder.result)))
      .is([Op.Divide, Op.Reciprocal, Op.ReciprocalRoot], gives(divider.result))
      .is(Op.Abs, gives(withSign(constant(1, 0), fs)))
      .is(Op.Negate, gives(withSign(format.sign(fs).not(), fs)))
      .is([Op.ToInteger, Op.ToIntegerByMode], gives(to_integer.result))
      .is(Op.FromInteger, gives(from_integer.result))
      .is(Op.ToOtherFormat, gives(converter.result))
      .otherwise(gives(first));
  }
}
