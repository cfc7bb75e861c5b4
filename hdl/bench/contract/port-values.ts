/** A dump's values as a check needs them. Most ports go straight from the file's digits to a number, which is quicker. */
import type { Input } from "../../wave/read/input.ts";
import { type DumpSignal, textOf } from "../../wave/read/signals.ts";
import { Values } from "../../wave/read/values.ts";
import { type Reading, readingOf } from "./frame.ts";

const ZERO = 0x30;
/** Marks a slot of `numbers` whose value is no plain number, and so is kept as digits by `Values`. */
export const AS_DIGITS = -1;

export class PortValues extends Values {
  /** The value of each slot. */
  readonly numbers: Float64Array;
  /** The width of each slot, if it is only ever read as one number of up to 32 bits. */
  readonly #widths: Uint8Array;

  constructor(slots: number, signals: readonly DumpSignal[]) {
    super(
      slots,
      signals.flatMap(({ parts }) => parts),
    );
    this.numbers = new Float64Array(slots).fill(AS_DIGITS);
    this.#widths = new Uint8Array(slots);
    for (const { parts, width } of signals) this.#widths[parts[0].slot] = width <= 32 ? width : 0;
    for (const { parts, width } of signals)
      for (const { slot } of parts)
        if (parts.length > 1 || this.#widths[slot] !== width) this.#widths[slot] = 0;
  }

  override setDigits(
    slot: number,
    input: Pick<Input, "bytes" | "view">,
    start: number,
    end: number,
  ): boolean {
    if (end > start && end - start <= this.#widths[slot]) {
      const { bytes, view } = input;
      let value = 0;
      // Stays 0 while every digit is 0 or 1.
      let other = 0;
      let at = start;
      for (; at + 4 <= end; at += 4) {
        const four = view.getInt32(at, true) ^ 0x30303030;
        other |= four & ~0x01010101;
        // The product gathers the low bit of each byte, the first one highest.
        value = (value << 4) | (Math.imul(four, 0x08040201) >>> 24);
      }
      for (; at < end; at++) {
        const bit = bytes[at] ^ ZERO;
        other |= bit & ~1;
        value = (value << 1) | bit;
      }
      if (other === 0) {
        this.numbers[slot] = value >>> 0;
        return true;
      }
    }
    this.numbers[slot] = AS_DIGITS;
    return super.setDigits(slot, input, start, end);
  }

  override setText(slot: number, raw: string): void {
    this.numbers[slot] = AS_DIGITS;
    super.setText(slot, raw);
  }

  read(signal: DumpSignal): Reading {
    const value = this.numbers[signal.parts[0].slot];
    return value === AS_DIGITS ? readingOf(textOf(signal, this)) : value >>> 0;
  }
}
