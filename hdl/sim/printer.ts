/** Turns the design's print statements into text, laid out as Verilog's `$display` does. */
import type { Print, PrintedTime, PrintedValue } from "../netlist/types.ts";
import { scopePath } from "../netlist/walk.ts";
import type { Printed } from "./engine.ts";
import { digitsOf, knownPart, type Logic } from "./logic.ts";
import { secondsExponent, type Timescale } from "./time.ts";

const BITS_A_DIGIT = { b: 1, o: 3, h: 4 } as const;

/** A digit is x if all of its bits are unknown, and X if some are. */
function digit(bits: string, radix: number): string {
  if (!bits.includes("x")) return BigInt(`0b${bits}`).toString(radix);
  return /[01]/.test(bits) ? "X" : "x";
}

/** Groups of `size` binary digits, counted from the right. */
function groups(bits: string, size: number): string[] {
  const first = bits.length % size || size;
  return [bits.slice(0, first), ...(bits.slice(first).match(new RegExp(`.{${size}}`, "g")) ?? [])];
}

function unpadded({ format, signed, value: { width } }: PrintedValue, value: Logic): string {
  const bits = digitsOf(value, width);
  if (format === "c") return String.fromCharCode(Number(knownPart(value) & 0xffn));
  if (format === "s") {
    const codes = groups(digitsOf(knownPart(value), width), 8).map((byte) => Number.parseInt(byte, 2));
    return String.fromCharCode(...codes)
      .replace(/^\0+/, "")
      .replaceAll("\0", " ");
  }
  if (format === "d")
    return signed && typeof value === "bigint" ? String(BigInt.asIntN(width, value)) : digit(bits, 10);
  const digits = groups(bits, BITS_A_DIGIT[format]).map((group) => digit(group, 16));
  return digits.join("").replace(/^0+(?=.)/, "");
}

function padded(text: string, { columns, padding }: PrintedValue): string {
  return padding === "0" && text.startsWith("-")
    ? `-${text.slice(1).padStart(columns - 1, "0")}`
    : text.padStart(columns, padding);
}

export class Printer {
  /** What follows the last newline. */
  #unfinished = "";
  readonly #warned = new Set<Print>();

  constructor(
    private readonly timescale: Timescale,
    private readonly printLine = (line: string): void => console.log(line),
  ) {}

  print({ statement, values }: Printed, time: number): void {
    if (this.#warned.has(statement)) return;
    let next = 0;
    const pieces = statement.parts.map((part) => {
      if (typeof part === "string") return part;
      if (part.kind === "scope") return scopePath(statement.scope);
      return part.kind === "time" ? this.#time(part, time) : padded(unpadded(part, values[next++]), part);
    });
    if (statement.warning) {
      this.#warned.add(statement);
      console.warn(pieces.join("").trimEnd());
      return;
    }
    this.write(pieces.join(""));
  }

  write(text: string): void {
    const lines = (this.#unfinished + text).split("\n");
    this.#unfinished = lines.pop() as string;
    for (const line of lines) this.printLine(line);
  }

  /** Ends a line that the design left open. */
  flush(): void {
    if (this.#unfinished !== "") this.printLine(this.#unfinished);
    this.#unfinished = "";
  }

  #time({ unit, zeros, columns }: PrintedTime, time: number): string {
    const own = secondsExponent(this.timescale);
    const units = BigInt(Math.round(Number(`${time}e${own - (unit ?? own)}`)));
    return String(units * 10n ** BigInt(zeros)).padStart(columns);
  }
}
