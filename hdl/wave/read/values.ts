/** The present value of each variable that is watched. Digits stay bytes until someone asks for text. */
import { InputError } from "../../io/input-error.ts";
import type { Variable } from "./header.ts";
import { decoded } from "./input.ts";

const MAX_WATCHED_BITS = 1 << 28;
const [ZERO, ONE, X, LOW, HIGH] = Buffer.from("01xlh");

/** Each digit in lower case, and 0 for a byte that is none. */
export const DIGITS: Uint8Array = new Uint8Array(256);
for (const digit of "01xzuwlh-") {
  for (const form of [digit, digit.toUpperCase()]) DIGITS[form.charCodeAt(0)] = digit.charCodeAt(0);
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r" };

function unescaped(raw: string): string {
  return raw.replace(/\\(?:([0-3][0-7]{2})|x([\da-fA-F]{2})|([ntr\\'"?]))/g, (_, octal, hex, other) =>
    other ? (ESCAPES[other] ?? other) : String.fromCharCode(Number.parseInt(octal ?? hex, octal ? 8 : 16)),
  );
}

export class Values {
  /** By slot: where its digits end in `#digits`, or -1 if it is not watched. */
  readonly ends: Int32Array;
  readonly #widths: Int32Array;
  readonly #digits: Buffer;
  /** By slot: a real or a string. Any variable may be given one, whatever its declaration says. */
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
  }

  /** Extends a short vector, and keeps the low bits of a long one. Gives false if a digit is none: that bit is x. */
  setDigits(slot: number, bytes: Buffer, start: number, end: number): boolean {
    if (this.#textual[slot]) {
      this.#texts[slot] = bytes.toString("latin1", start, end);
      return true;
    }
    const digits = this.#digits;
    let to = this.ends[slot];
    const first = to - this.#widths[slot];
    const stop = Math.max(start, end - this.#widths[slot]);
    let valid = true;
    let digit = ZERO;
    for (let from = end; from > stop; ) {
      digit = DIGITS[bytes[--from]];
      if (digit === 0) [valid, digit] = [false, X];
      digits[--to] = digit;
    }
    if (digit === ONE) digit = ZERO;
    while (to > first) digits[--to] = digit;
    this.#texts[slot] = undefined;
    return valid;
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

  /** True if both are bits of one width and have the same digits. False calls for a closer look. */
  sameDigits(mine: Variable, other: Values, theirs: Variable): boolean {
    const { width } = mine;
    if (width !== theirs.width || (this.#texts[mine.slot] ?? other.#texts[theirs.slot]) !== undefined)
      return false;
    const a = this.#digits;
    const b = other.#digits;
    for (let i = this.ends[mine.slot], j = other.ends[theirs.slot], stop = i - width; i > stop; ) {
      if (a[--i] !== b[--j]) return false;
    }
    return true;
  }
}
