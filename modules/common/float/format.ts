/** The IEEE 754 formats, as the arithmetic units see them. */
import { cat, constant, mux, type Signal } from "../../../hdl/index.ts";

/** The bits of a floating-point number: 32 for IEEE 754 binary32, or 64 for binary64. */
export type FloatWidth = 32 | 64;

/** Which format a floating-point unit works in. */
export interface FloatParams<W extends FloatWidth = FloatWidth> {
  readonly width: W;
}

/** A finite value is significand × 2^(exponent − bias − fractionBits), for subnormals too. */
export type UnpackedFloat = Record<"sign" | "zero" | "infinite" | "nan", Signal<1>> &
  Record<"exponent" | "significand", Signal>;

export class FloatFormat {
  readonly exponentBits: number;
  readonly fractionBits: number;
  /** Bits of the significand: the fraction and its hidden 1. */
  readonly precision: number;
  readonly bias: number;
  /** Inside a unit an exponent is this wide, to hold a sum or a difference of two in two's complement. */
  readonly wideExponentBits: number;

  constructor(readonly width: FloatWidth) {
    if (width !== 32 && width !== 64)
      throw new RangeError(`a floating-point number is 32 or 64 bits wide, not ${width}`);
    this.exponentBits = width === 32 ? 8 : 11;
    this.fractionBits = width - 1 - this.exponentBits;
    this.precision = this.fractionBits + 1;
    this.bias = 2 ** (this.exponentBits - 1) - 1;
    this.wideExponentBits = this.exponentBits + 3;
  }

  sign(word: Signal): Signal<1> {
    return word.bit(this.width - 1);
  }

  /** All but the sign. Magnitudes are in the same order as numbers and as unsigned integers. */
  magnitude(word: Signal): Signal {
    return word.truncate(this.width - 1);
  }

  unpack(word: Signal): UnpackedFloat {
    const field: Signal = word.slice(this.width - 2, this.fractionBits);
    const fraction = word.truncate(this.fractionBits);
    const normal = field.any();
    return {
      sign: this.sign(word),
      exponent: mux(normal, field, 1).zeroExtend(this.wideExponentBits),
      significand: cat(normal, fraction),
      zero: this.magnitude(word).eq(0),
      infinite: field.all().and(fraction.eq(0)),
      nan: field.all().and(fraction.any()),
    };
  }

  zero(sign: Signal<1>): Signal {
    return cat(sign, constant(this.width - 1, 0));
  }

  one(): Signal {
    return cat(constant(1, 0), constant(this.exponentBits, this.bias), constant(this.fractionBits, 0));
  }

  infinity(sign: Signal<1>): Signal {
    return cat(sign, constant(this.exponentBits, -1), constant(this.fractionBits, 0));
  }

  /** The one NaN that the units produce: positive, with only the top bit of its fraction set. */
  quietNan(): Signal {
    return cat(constant(1, 0), constant(this.exponentBits + 1, -1), constant(this.fractionBits - 1, 0));
  }
}

/** Shifts a subnormal's first 1 to the top of its significand. The exponent may then be negative. */
export function normalised({
  significand,
  exponent,
}: UnpackedFloat): Record<"significand" | "exponent", Signal> {
  const shift = significand.countLeadingZeros();
  return { significand: significand.shl(shift), exponent: exponent.sub(shift.zeroExtend(exponent.width)) };
}

/** `bits` with zeros below it, up to `width`. */
export function padRight(bits: Signal, width: number): Signal {
  return bits.zeroExtend(width).shl(width - bits.width);
}

/** A right shift whose lowest bit stays set if any 1 was shifted out: rounding needs to know. */
export function shiftRightSticky(bits: Signal, amount: Signal): Signal {
  const shifted = bits.shr(amount);
  return shifted.or(mux(shifted.shl(amount).ne(bits), 1, 0));
}
