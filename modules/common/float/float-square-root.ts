import {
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
import { type FloatWidth, normalised } from "./format.ts";
import { Rounder } from "./rounder.ts";

/**
 * The first `bits` bits of a square root, found as by hand: each row brings down two more bits of the radicand,
 * and subtracts 4 × (the root so far) + 1 if it can. The radicand has two bits before the point.
 */
function restoringRoot(radicand: Signal, bits: number): { root: Signal; inexact: Signal<1> } {
  const bitAt = (place: number): Signal<1> =>
    place < radicand.width ? radicand.bit(radicand.width - 1 - place) : constant(1, 0);
  const width = bits + 3;
  let root: Signal = constant(width, 0);
  let remainder: Signal = constant(width, 0);
  for (let row = 0; row < bits; row++) {
    const trial: Signal = cat(remainder.truncate(width - 2), bitAt(2 * row), bitAt(2 * row + 1));
    const subtrahend = root.shl(2).or(1);
    const fits = trial.ge(subtrahend);
    remainder = trial.sub(mux(fits, subtrahend, 0));
    root = cat(root.truncate(width - 1), fits);
  }
  return { root: root.truncate(bits), inexact: remainder.any() };
}

/** The square root of `a` in IEEE 754 binary32, or binary64 with a `width` of 64. Combinational. */
export class FloatSquareRoot<W extends FloatWidth = 32> extends FloatUnit<W> {
  a = input<W>(this.params.width);
  result = output<W>(this.params.width);

  // The significand, a guard bit, and a sticky bit for the remainder.
  rounder = new Rounder({ width: this.format.precision + 2, resultWidth: this.params.width });

  build(): void {
    const { format, rounder } = this;
    const result: Wire = this.result;
    const a = named("operand", format.unpack(this.a));
    const { significand, exponent } = normalised(a);

    // The root has half the exponent. An odd one first gives a factor of 2 to the significand.
    const twiceExponent = named("twice_exponent", exponent.add(format.bias));
    const radicand = named(
      "radicand",
      significand.zeroExtend(format.precision + 1).shl(twiceExponent.bit(0)),
    );
    const { root, inexact } = restoringRoot(radicand, format.precision + 1);
    rounder.sign.assign(0);
    rounder.exponent.assign(twiceExponent.shr(1));
    rounder.significand.assign(cat(root, inexact));

    when(a.zero, () => result.assign(format.zero(a.sign)))
      .elseWhen(a.nan.or(a.sign), () => result.assign(format.quietNan()))
      .elseWhen(a.infinite, () => result.assign(format.infinity(a.sign)))
      .otherwise(() => result.assign(rounder.result));
  }
}
