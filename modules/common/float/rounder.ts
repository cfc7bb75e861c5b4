import { cat, input, Module, mux, named, output, type Signal, when } from "../../../hdl/index.ts";
import { FloatFormat, type FloatWidth, shiftRightSticky } from "./format.ts";

export interface RounderParams {
  /** Of the significand: at least two bits more than the result's precision. */
  readonly width: number;
  readonly resultWidth: FloatWidth;
  /** The result format's wide exponent unless given. */
  readonly exponentWidth?: number;
}

/** Normalises an exact result and rounds it to nearest, ties to even. */
export class Rounder extends Module<RounderParams> {
  readonly #format = new FloatFormat(this.params.resultWidth);

  sign = input(1);
  /** Biased and in two's complement; the exponent of the significand's top bit. */
  exponent = input(this.params.exponentWidth ?? this.#format.wideExponentBits);
  /** The lowest bit may be a sticky bit. */
  significand = input(this.params.width);
  result = output<number>(this.params.resultWidth);

  build(): void {
    const { sign, significand, result } = this;
    const format = this.#format;
    const leadingZeros = named("leading_zeros", significand.countLeadingZeros());
    const exponent = named(
      "normal_exponent",
      this.exponent.sub(leadingZeros.zeroExtend(this.exponent.width)),
    );
    const subnormal = named("subnormal", exponent.signed.lt(1));
    const excess = mux(subnormal, exponent.neg().add(1), 0);
    const aligned = named("aligned", shiftRightSticky(significand.shl(leadingZeros), excess));

    const droppedBits = this.params.width - format.precision;
    const fraction = aligned.shr(droppedBits).truncate(format.fractionBits);
    const guard = aligned.bit(droppedBits - 1);
    const sticky = aligned.truncate(droppedBits - 1).any();
    const roundUp = named("round_up", guard.and(sticky.or(fraction.bit(0))));
    // A carry out of the fraction raises the exponent, which is right even when that makes an infinity.
    const truncated: Signal = cat(mux(subnormal, 0, exponent.truncate(format.exponentBits)), fraction);
    const magnitude = truncated.add(roundUp.zeroExtend(truncated.width));

    when(significand.eq(0), () => result.assign(format.zero(sign)))
      .elseWhen(exponent.signed.gt(2 * format.bias), () => result.assign(format.infinity(sign)))
      .otherwise(() => result.assign(cat(sign, magnitude)));
  }
}
