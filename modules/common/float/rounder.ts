import { cat, input, Module, mux, named, output, when } from "../../../hdl/index.ts";
import { infinity, shiftRightSticky, zero } from "./binary32.ts";

/** Normalises an exact result and rounds it to binary32: to nearest, ties to even. */
export class Rounder extends Module<{ width: number }> {
  sign = input(1);
  /** Biased and in two's complement; the exponent of the significand's top bit. */
  exponent = input(11);
  /** At least 26 bits. The lowest may be a sticky bit. */
  significand = input(this.params.width);
  result = output(32);

  build(): void {
    const { sign, significand, result } = this;
    const { width } = this.params;
    const leadingZeros = named("leading_zeros", significand.countLeadingZeros());
    const exponent = named("normal_exponent", this.exponent.sub(leadingZeros.zeroExtend(11)));
    const subnormal = named("subnormal", exponent.signed.lt(1));
    const excess = mux(subnormal, exponent.neg().add(1), 0);
    const aligned = named("aligned", shiftRightSticky(significand.shl(leadingZeros), excess));

    const fraction = aligned.shr(width - 24).truncate(23);
    const guard = aligned.bit(width - 25);
    const sticky = aligned.truncate(width - 25).any();
    const roundUp = named("round_up", guard.and(sticky.or(fraction.bit(0))));
    // A carry out of the fraction raises the exponent, which is right even when that makes an infinity.
    const magnitude = cat(mux(subnormal, 0, exponent.truncate(8)), fraction).add(roundUp.zeroExtend(31));

    when(significand.eq(0), () => result.assign(zero(sign)))
      .elseWhen(exponent.signed.ge(255), () => result.assign(infinity(sign)))
      .otherwise(() => result.assign(cat(sign, magnitude)));
  }
}
