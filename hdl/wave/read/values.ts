/** The present value of each variable that is watched. Digits stay bytes until someone asks for text. */
import { InputError } from "../../io/input-error.ts";
import * as byteMeanings from "./bytes.ts";
import type { Variable } from "./header.ts";
import { decoded, type Input, unescaped } from "./input.ts";

const MAX_WATCHED_BITS = 1 << 28;
const [ZERO, ONE, X, LOW, HIGH] = Buffer.from("01xlh");

const { allBinary, DIGITS, viewOf } = byteMeanings;

export class Values {
  /** For each slot, where its digits end in `#digits`, or -1 if it is not watched. */
  readonly ends: Int32Array;
  readonly #widths: Int32Array;
  readonly #digits: Buffer;
  readonly #view: DataView;
  /** For each slot, its real or string value, if any. Any variable may be given one, whatever its declaration says. */
  readonly #texts: (string | undefined)[];
  readonly #textual: Uint8Array;

  constructor(slots: number, watched: readonly Variable[]) {
    this.ends = new Int32Array(slots).fill(-1);
    this.#widths = new Int32Array(slots);
    this.#texts = new Array(slots).fill(undefined);
    this.#textual = new Uint8Array(slots);
    for (const { slot, width, kind } of watched) {
      this.#widths[slot] = Math.max(this.#widths[slot], width);
      if (kind !== "real" && kind !== "string") continue;
      this.#textual[slot] = 1;
      this.#texts[slot] = "x";
    }
    let size = 0;
    for (const { slot } of watched) {
      if (this.ends[slot] >= 0) continue;
      size += this.#widths[slot];
      if (size > MAX_WATCHED_BITS)
        throw new InputError(`the signals together are wider than the limit of ${MAX_WATCHED_BITS} bits`);
      this.ends[slot] = size;
    }
    this.#digits = Buffer.alloc(size, X);
    this.#view = viewOf(this.#digits);
  }

  /** Extends a short vector, and keeps the low bits of a long one. Gives false if a digit is none: that bit is x. */
  setDigits(
    slot: number,
    { bytes, view }: Pick<Input, "bytes" | "view">,
    start: number,
    end: number,
  ): boolean {
    if (this.#texts[slot] !== undefined) {
      this.#texts[slot] = this.#textual[slot] ? bytes.toString("latin1", start, end) : undefined;
      if (this.#textual[slot]) return true;
    }
    const digits = this.#digits;
    const words = this.#view;
    const width = this.#widths[slot];
    let to = this.ends[slot];
    const first = to - width;
    const stop = Math.max(start, end - width);
    let from = end;
    for (; from - 4 >= stop; from -= 4, to -= 4) {
      const four = view.getInt32(from - 4, true);
      if (!allBinary(four)) break;
      words.setInt32(to - 4, four, true);
    }
    let valid = true;
    while (from > stop) {
      const digit = DIGITS[bytes[--from]];
      if (digit === 0) valid = false;
      digits[--to] = digit || X;
    }
    if (to === first) return valid;
    const filler = start === end || digits[to] === ONE ? ZERO : digits[to];
    for (; to - 4 >= first; to -= 4) words.setInt32(to - 4, filler * 0x01010101, true);
    while (to > first) digits[--to] = filler;
    return valid;
  }

  /** Whether digits would lose something in a slot. Those that only extend the rest are no loss. */
  overflows(slot: number, bytes: Buffer, start: number, end: number): boolean {
    const kept = end - this.#widths[slot];
    if (kept <= start || kept === end || this.#textual[slot]) return false;
    return bytes.subarray(start, kept).some((digit) => digit !== ZERO && digit !== bytes[kept]);
  }

  setText(slot: number, raw: string): void {
    this.#texts[slot] = decoded(raw.includes("\\") ? unescaped(raw) : raw);
  }

  /** Binary digits at full width, or a real or a string as the file has it. */
  text({ slot, width }: Variable): string {
    return this.#texts[slot] ?? this.#digits.toString("latin1", this.ends[slot] - width, this.ends[slot]);
  }

  /** The value of up to 32 bits, or -1 if any of them is unknown. */
  number({ slot, width }: Variable): number {
    if (this.#texts[slot] !== undefined) return -1;
    let value = 0;
    for (let end = this.ends[slot], at = end - width; at < end; at++) {
      const digit = this.#digits[at];
      if ((digit | 1) === ONE) value = (value << 1) | (digit & 1);
      else if (digit === LOW || digit === HIGH) value = (value << 1) | (digit === HIGH ? 1 : 0);
      else return -1;
    }
    return value >>> 0;
  }

  /** True if both slots hold the same low `width` digits. False does not prove that their values differ. */
  sameDigits(slot: number, other: Values, otherSlot: number, width: number): boolean {
    if (this.#texts[slot] !== undefined || other.#texts[otherSlot] !== undefined) return false;
    let mine = this.ends[slot];
    let theirs = other.ends[otherSlot];
    const first = mine - width;
    for (; mine - 4 >= first; mine -= 4, theirs -= 4) {
      if (this.#view.getInt32(mine - 4, true) !== other.#view.getInt32(theirs - 4, true)) return false;
    }
    while (mine > first) if (this.#digits[--mine] !== other.#digits[--theirs]) return false;
    return true;
  }
}
