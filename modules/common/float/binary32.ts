/** The IEEE 754 single-precision format, as the arithmetic units see it. */
import { bundle, cat, constant, mux, type Signal, type SignalOf, unpack } from "../../../hdl/index.ts";

export const BIAS = 127;

/** The one NaN that the units produce. */
export const QUIET_NAN = 0x7fc00000;

/** A finite value is significand × 2^(exponent − BIAS − 23), for subnormals too. */
const Unpacked = bundle({ sign: 1, exponent: 11, significand: 24, zero: 1, infinite: 1, nan: 1 });
export type UnpackedFloat = SignalOf<typeof Unpacked>;

/** The exponent comes out wide enough to hold a sum or a difference of two, in two's complement. */
export function unpackFloat(word: Signal<32>): UnpackedFloat {
  const field = word.slice(30, 23);
  const fraction = word.slice(22, 0);
  const normal = field.any();
  return unpack(
    Unpacked,
    cat(
      word.bit(31),
      mux(normal, field, 1).zeroExtend(11),
      cat(normal, fraction),
      word.slice(30, 0).eq(0),
      field.all().and(fraction.eq(0)),
      field.all().and(fraction.any()),
    ),
  );
}

export function infinity(sign: Signal<1>): Signal<32> {
  return cat(sign, constant(31, 0x7f800000));
}

export function zero(sign: Signal<1>): Signal<32> {
  return cat(sign, constant(31, 0));
}

/** A right shift whose lowest bit stays set if any 1 was shifted out: rounding needs to know. */
export function shiftRightSticky<W extends number>(bits: Signal<W>, amount: Signal): Signal<W> {
  const shifted = bits.shr(amount);
  return shifted.or(mux(shifted.shl(amount).ne(bits), 1, 0));
}
