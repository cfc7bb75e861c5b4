/** The `.data` section: its directives, automatic alignment, and values that wait for labels. */

import type { Cursor } from "./cursor.ts";
import { fail, type Place, quote } from "./diagnostics.ts";
import type { Area, Context } from "./dialect.ts";
import { type Expression, inRange, parseExpression } from "./expression.ts";
import { hex } from "./hex.ts";
import type { Segment } from "./program.ts";

type Content =
  | { readonly address: number; readonly bytes: Uint8Array }
  | { readonly address: number; readonly value: Expression; readonly size: number; readonly count: number };

export const DATA_DIRECTIVES: readonly string[] = [
  ...[".word", ".half", ".byte", ".ascii", ".asciiz", ".asciz", ".string", ".space", ".align"],
];

const MAX_ALIGNMENT = 16;

export class DataSection {
  private address: number;
  private lowest = Number.POSITIVE_INFINITY;
  private highest = 0;
  private aligning = true;
  /** Labels with nothing after them yet. Alignment moves them along. */
  private waiting: string[] = [];
  private readonly contents: Content[] = [];

  constructor(
    private readonly area: Area & { readonly start: number },
    private readonly wordBytes: number,
    private readonly context: Context,
  ) {
    this.address = area.start;
  }

  /** `.data`, with or without an address. */
  enter(origin?: Expression): void {
    this.aligning = true;
    if (!origin) return;
    const { base, size } = this.area;
    const address = this.context.symbols.value(origin) >>> 0;
    if (address < base || address >= base + size)
      fail(
        origin.place,
        `data memory is ${hex(base)} to ${hex(base + size - 1)}, so it cannot hold ${hex(address)}`,
      );
    [this.address, this.waiting] = [address, []];
  }

  label(name: string): void {
    this.context.symbols.locate(name, this.address);
    this.waiting.push(name);
  }

  /** One of `DATA_DIRECTIVES`. */
  directive(name: string, operands: Cursor): void {
    if (name === ".word") this.integers(operands, this.wordBytes);
    else if (name === ".half") this.integers(operands, 2);
    else if (name === ".byte") this.integers(operands, 1);
    else if (name === ".space") this.reserve(this.amount(operands, "a size", 2 ** 32), operands.head);
    else if (name === ".align") {
      const power = this.amount(operands, "the power of two to align to", MAX_ALIGNMENT);
      if (power === 0) this.aligning = false;
      this.align(2 ** power);
    } else this.strings(operands, name !== ".ascii");
    operands.end();
  }

  /** Zeroed, aligned room after all other data, as `.comm` and `.extern` ask for. */
  append(name: string, size: number, place: Place): void {
    [this.address, this.waiting] = [Math.max(this.address, this.highest), []];
    this.label(name);
    this.align(this.wordBytes);
    this.reserve(size, place);
  }

  /** Once every label has its address. */
  segments(): Segment[] {
    if (this.lowest >= this.highest) return [];
    const { symbols, diagnostics } = this.context;
    const bytes = Buffer.alloc(this.highest - this.lowest);
    for (const content of this.contents) {
      const offset = content.address - this.lowest;
      if ("bytes" in content) bytes.set(content.bytes, offset);
      else {
        const { size, count } = content;
        const value = diagnostics.attempt(() => symbols.value(content.value)) ?? 0;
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
    [this.address, this.waiting] = [address + size, []];
    return address;
  }

  private integers(operands: Cursor, size: number): void {
    if (this.aligning) this.align(size);
    while (operands.more()) {
      const token = operands.peek();
      if (token?.kind === "string")
        fail(token, `a string needs .ascii or .asciiz, not ${quote(operands.head.text)}`);
      const value = this.context.symbols.check(parseExpression(operands, { list: true }));
      const count = operands.take(":") ? this.amount(operands, "a count", 2 ** 32) : 1;
      this.contents.push({ address: this.reserve(size * count, value.place), value, size, count });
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
