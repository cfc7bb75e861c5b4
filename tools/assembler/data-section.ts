/** The `.data` section: its directives, automatic alignment, and values that wait for labels. */

import type { Cursor } from "./cursor.ts";
import { fail, type Place, quote } from "./diagnostics.ts";
import type { Context, DataArea, DataWord } from "./dialect.ts";
import { type Expression, inRange, parseExpression, parseReal } from "./expression.ts";
import type { Segment } from "./program.ts";

type Content =
  | { readonly address: number; readonly bytes: Uint8Array }
  | { readonly address: number; readonly value: Expression; readonly size: number; readonly count: number };

/** By name, with the size of a value. `.2byte` and `.4byte` are not aligned. */
const INTEGERS: Readonly<Record<string, number>> = {
  ".byte": 1,
  ".half": 2,
  ".short": 2,
  ".2byte": 2,
  ".4byte": 4,
  ".int": 4,
  ".long": 4,
};
const REALS: Readonly<Record<string, 4 | 8>> = { ".float": 4, ".single": 4, ".double": 8 };
const STRINGS = [".ascii", ".asciiz", ".asciz", ".string"];
const SPACES = [".space", ".skip", ".zero"];
export const ALIGNMENTS = [".align", ".p2align", ".balign"];

export const DATA_DIRECTIVES: readonly string[] = [
  ".word",
  ...Object.keys({ ...INTEGERS, ...REALS }),
  ...STRINGS,
  ...SPACES,
  ...ALIGNMENTS,
];

const MAX_ALIGNMENT = 16;

export class DataSection {
  private address: number;
  private lowest = Number.POSITIVE_INFINITY;
  private highest = 0;
  private aligning = true;
  /** Labels with nothing after them yet. Alignment moves them along. */
  private waiting: string[] = [];
  /** The labels of the latest item. */
  private owners: readonly string[] = [];
  private readonly contents: Content[] = [];
  readonly words: DataWord[] = [];

  constructor(
    readonly area: DataArea,
    private readonly wordBytes: number,
    private readonly context: Context,
  ) {
    this.address = area.start;
  }

  /** `.data`, with or without an address in the area. */
  enter(address?: number): void {
    this.aligning = true;
    if (address !== undefined) [this.address, this.waiting] = [address, []];
  }

  label(name: string): void {
    this.context.symbols.locate(name, this.address);
    this.waiting.push(name);
  }

  /** Assembles one of `DATA_DIRECTIVES`. */
  directive(name: string, operands: Cursor): void {
    if (name === ".word") this.integers(operands, this.wordBytes);
    else if (name in INTEGERS) this.integers(operands, INTEGERS[name], !/\d/.test(name));
    else if (name in REALS) this.reals(operands, REALS[name]);
    else if (SPACES.includes(name)) this.reserve(this.amount(operands, "a size", 2 ** 32), operands.head);
    else if (name === ".balign") this.align(this.amount(operands, "an alignment", 2 ** MAX_ALIGNMENT) || 1);
    else if (ALIGNMENTS.includes(name)) {
      const power = this.amount(operands, "the power of two to align to", MAX_ALIGNMENT);
      if (power === 0) this.aligning = false;
      this.align(2 ** power);
    } else this.strings(operands, name !== ".ascii");
    operands.end();
  }

  /** Adds a word to the data, and gives its address. */
  word(value: Expression): number {
    this.align(this.wordBytes);
    return this.integer(value, this.wordBytes, 1);
  }

  /** Zeroed, aligned room after all other data, as `.comm` and `.extern` ask for. */
  append(name: string, size: number, alignment: number, place: Place): void {
    [this.address, this.waiting] = [Math.max(this.address, this.highest), []];
    this.label(name);
    this.align(Math.max(alignment, this.wordBytes));
    this.reserve(size, place);
  }

  /** The data as bytes. Call this once every label has its address. */
  segments(): Segment[] {
    if (this.lowest >= this.highest) return [];
    const { symbols, diagnostics } = this.context;
    const bytes = Buffer.alloc(this.highest - this.lowest);
    for (const content of this.contents) {
      const offset = content.address - this.lowest;
      if ("bytes" in content) bytes.set(content.bytes, offset);
      else {
        const { size, count } = content;
        const value =
          diagnostics.tolerating(
            () => symbols.value(content.value),
            () => 0,
          ) ?? 0;
        if (value >= 256 ** size || value < -(256 ** size) / 2)
          diagnostics.warn(
            content.value.place,
            `${value} does not fit in ${8 * size} bits, and is cut short`,
          );
        const pattern = Uint8Array.from({ length: size }, (_, byte) => value >> (8 * byte));
        bytes.fill(pattern, offset, offset + size * count);
      }
    }
    return [
      {
        kind: "data",
        address: this.lowest,
        bytes: new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length),
      },
    ];
  }

  private amount(operands: Cursor, what: string, most: number): number {
    operands.more();
    const expression = parseExpression(operands);
    return inRange(this.context.symbols.value(expression), 0, most, expression.place, what);
  }

  private align(boundary: number): void {
    const aligned = Math.ceil(this.address / boundary) * boundary;
    if (aligned === this.address) return;
    this.address = aligned;
    for (const name of this.waiting) this.context.symbols.locate(name, aligned);
  }

  private reserve(size: number, place: Place): number {
    const { address } = this;
    const end = this.area.base + this.area.size;
    if (address + size > end)
      this.context.diagnostics.stop(
        place,
        `the data is too large for memory: this needs ${size} bytes, and ${Math.max(0, end - address)} are left`,
      );
    [this.lowest, this.highest] = [Math.min(this.lowest, address), Math.max(this.highest, address + size)];
    if (this.waiting.length > 0) this.owners = this.waiting;
    [this.address, this.waiting] = [address + size, []];
    return address;
  }

  /** The `:10` after a value. */
  private repeats(operands: Cursor): number {
    return operands.take(":") ? this.amount(operands, "a count", 2 ** 32) : 1;
  }

  private integer(value: Expression, size: number, count: number): number {
    this.context.symbols.knows(value);
    const address = this.reserve(size * count, value.place);
    this.contents.push({ address, value, size, count });
    if (size === this.wordBytes) this.words.push({ address, labels: this.owners, value });
    return address;
  }

  private integers(operands: Cursor, size: number, aligned = true): void {
    if (this.aligning && aligned) this.align(size);
    while (operands.more()) {
      const token = operands.peek();
      if (token?.kind === "string")
        fail(token, `a string needs .ascii or .asciiz, not ${quote(operands.head.text)}`);
      this.integer(parseExpression(operands, { list: true }), size, this.repeats(operands));
    }
  }

  private reals(operands: Cursor, size: 4 | 8): void {
    if (this.aligning) this.align(size);
    while (operands.more()) {
      const { place } = operands;
      const value =
        parseReal(operands) ?? this.context.symbols.value(parseExpression(operands, { list: true }));
      const pattern = Buffer.alloc(size);
      if (size === 4) pattern.writeFloatLE(value);
      else pattern.writeDoubleLE(value);
      if (Number.isFinite(value) && size === 4 && !Number.isFinite(Math.fround(value)))
        this.context.diagnostics.warn(place, `${value} is too large for a float, and becomes infinity`);
      const count = this.repeats(operands);
      const address = this.reserve(size * count, place);
      this.contents.push({ address, bytes: Buffer.alloc(size * count, pattern) });
    }
  }

  private strings(operands: Cursor, terminated: boolean): void {
    while (operands.more()) {
      const token = operands.peek();
      if (token?.kind !== "string") operands.unexpected("a string in double quotes");
      const bytes = terminated ? Buffer.concat([token.bytes, Uint8Array.of(0)]) : token.bytes;
      this.contents.push({ address: this.reserve(bytes.length, operands.next("a string")), bytes });
    }
  }
}
