/**
 * The calls that read what a user types. MARS and SPIM take a character as soon as its key is pressed, but in a file
 * or a pipe an Enter follows it. That Enter is no answer to the next question.
 */
import type { Terminal } from "../../../run/terminal.ts";
import { Fault } from "../endings.ts";

const [NEWLINE, RETURN] = [10, 13];

export const INTEGER = /^\s*([-+]?\d+)/;
export const REAL = /^\s*([-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf(inity)?|nan))/i;

export class TypedInput {
  /** How many characters of the current line were read one by one. */
  #taken = 0;
  #prompted = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly conventions: "mars" | "spim",
  ) {}

  /** The program has printed a string, as it does to ask something new. */
  prompt(): void {
    this.#prompted = true;
  }

  /** -1 at the end of the input. A program that reads a line character by character gets its newline too. */
  character(): number {
    const skipsEnter = this.conventions === "mars" && this.#taken === 1 && this.#prompted;
    const byte = this.terminal.readByte();
    if (byte === NEWLINE) this.#taken = 0;
    if (byte === RETURN || (byte === NEWLINE && skipsEnter)) return this.character();
    if (byte !== NEWLINE) this.#taken++;
    this.#prompted = false;
    return byte ?? -1;
  }

  /** The next line with its newline, unless the input ends first. */
  line(): Uint8Array {
    const skipsEnter = this.conventions === "mars" && this.#taken > 0;
    const line = this.terminal.readLine().filter((byte) => byte !== RETURN);
    this.#taken = 0;
    return skipsEnter && line[0] === NEWLINE ? this.line() : line;
  }

  /** The number at the start of a line, as written. Like SPIM, it gives 0 if there is none. */
  number(pattern: RegExp, what: string): string {
    const isRest = this.#taken > 0;
    const line = this.terminal.readLine();
    this.#taken = 0;
    if (line.length === 0) throw new Fault(`the program reads ${what}, but its input has ended`);
    return pattern.exec(Buffer.from(line).toString())?.[1] ?? (isRest ? this.number(pattern, what) : "0");
  }
}

export const integerOf = (text: string): number => Number(BigInt.asIntN(32, BigInt(text)));
export const realOf = (text: string): number => Number(text.replace(/inf(inity)?/i, "Infinity"));
