/**
 * Streams a VCD one time step after another, in memory that does not grow with the file:
 *
 *     do while (reader.step()) look(reader.time, reader.values);
 *     while (await reader.fill());
 *
 * Only `fill` waits, because a promise for every step would cost more than reading it.
 */
import { printable } from "../diagram.ts";
import * as byteMeanings from "./bytes.ts";
import { type Header, readHeader, type Variable } from "./header.ts";
import { Input } from "./input.ts";
import { dumpBytes, type Warn } from "./source.ts";
import { parseTime, type Time } from "./time.ts";
import { Values } from "./values.ts";

const { allBinary, DIGITS, NEWLINE, SPACE } = byteMeanings;
const [HASH, DOLLAR, ZERO, VECTOR, REAL, STRING] = Buffer.from("#$0brs");
const LOWER_CASE = 0x20;
const MAX_WARNINGS = 5;
const CUT_OFF = "the file is cut off in the middle of a record; using what comes before";

export class VcdReader {
  /** The time of the step just read. Values before the first timestamp belong to time 0. */
  time: Time = 0;
  /** The time of the step after it; undefined after the last. */
  nextTime: Time | undefined;
  values: Values;
  /** The first `changedCount` are the watched slots that the step wrote, each once. */
  readonly changed: Int32Array;
  changedCount = 0;
  /** Hears of every record for a watched slot, also of several at one time. */
  onRecord: ((slot: number) => void) | undefined;
  /** Set from `$dumpoff` until `$dumpon`. */
  paused = false;
  readonly #input: Input;
  readonly #warn: Warn;
  readonly #listed: Uint8Array;
  #stepOpen = false;
  /** The keyword whose `$end` is still to come. */
  #section: string | undefined;
  #skipping = false;
  #warnings = 0;

  constructor(
    readonly header: Header,
    input: Input,
    warn: Warn,
  ) {
    this.#input = input;
    this.#warn = warn;
    this.values = new Values(header.codes.count, []);
    this.changed = new Int32Array(header.codes.count);
    this.#listed = new Uint8Array(header.codes.count);
  }

  /** Chooses the variables whose values are kept. Call it before the first step. */
  watch(variables: readonly Variable[]): void {
    this.values = new Values(this.header.codes.count, variables);
  }

  wrote(slot: number): boolean {
    return this.#listed[slot] === 1;
  }

  /** Gives false at the end of the file. */
  fill(): Promise<boolean> {
    return this.#input.fill();
  }

  /** Reads all records of the next time. Gives false if it needs `fill` first. */
  step(): boolean {
    if (this.nextTime !== undefined) {
      for (let i = 0; i < this.changedCount; i++) this.#listed[this.changed[i]] = 0;
      this.changedCount = 0;
      this.time = this.nextTime;
      this.nextTime = undefined;
    }
    if (this.#scan()) return true;
    const input = this.#input;
    if (!input.ended) return false;
    if (input.position < input.limit || this.#section) this.#complain(CUT_OFF, true);
    const last = this.#stepOpen;
    input.position = input.limit;
    this.#section = undefined;
    this.#stepOpen = false;
    return last;
  }

  /** Reads until a later timestamp (true), or up to a record that the window does not hold whole (false). */
  #scan(): boolean {
    const input = this.#input;
    const { bytes, view, limit, raggedEnd } = input;
    const { codes } = this.header;
    let at = input.position | 0;
    while (at < limit) {
      const first = bytes[at];
      if (first <= SPACE) {
        if (first === NEWLINE) input.line++;
        at++;
        continue;
      }
      const start = at;
      const letter = first | LOWER_CASE;
      if (letter === VECTOR) while (allBinary(view.getInt32(at + 1, true))) at += 4;
      while (bytes[++at] > SPACE);
      const scalar = DIGITS[first] !== 0;
      if (this.#skipping || !(scalar || letter === VECTOR || letter === REAL || letter === STRING)) {
        if (first !== HASH || this.#skipping)
          this.#keyword(bytes.toString("latin1", start, at), at === raggedEnd);
        else if (this.#timestamp(bytes, start + 1, at)) {
          input.position = at;
          return true;
        }
        continue;
      }

      const valueEnd = scalar ? start + 1 : at;
      let code = valueEnd;
      let lines = 0;
      if (code === at) {
        while (code < limit && bytes[code] <= SPACE) if (bytes[code++] === NEWLINE) lines++;
        if (code === limit) {
          input.position = start;
          return false;
        }
        for (at = code; bytes[++at] > SPACE; );
      }
      const slot = codes.find(bytes, code, at);
      if (at === raggedEnd && (slot < 0 || codes.startsAnother(bytes.toString("latin1", code, at)))) {
        input.position = start;
        return false;
      }
      if (slot < 0) {
        // What is on the next line is more likely a record of its own than a code.
        if (lines > 0) at = valueEnd;
        this.#complain(`skipped ${quoted(bytes.toString("latin1", start, at))}, which names no variable`);
        continue;
      }
      this.#stepOpen = true;
      if (this.values.ends[slot] >= 0)
        this.#record(slot, scalar ? start : start + 1, valueEnd, scalar || letter === VECTOR);
      input.line += lines;
    }
    input.position = at;
    return false;
  }

  #record(slot: number, start: number, end: number, binary: boolean): void {
    const { bytes } = this.#input;
    if (!binary) this.values.setText(slot, bytes.toString("latin1", start, end));
    else if (!this.values.setDigits(slot, this.#input, start, end))
      this.#complain(
        `${quoted(bytes.toString("latin1", start, end))} is not binary; read its other digits as x`,
      );
    if (this.#listed[slot] === 0) {
      this.#listed[slot] = 1;
      this.changed[this.changedCount++] = slot;
    }
    this.onRecord?.(slot);
  }

  /** Gives true if it ends a step. */
  #timestamp(bytes: Buffer, start: number, end: number): boolean {
    let count = 0;
    let at = start;
    for (; at < end && (bytes[at] - ZERO) >>> 0 < 10; at++) count = count * 10 + (bytes[at] - ZERO);
    const plain = at === end && end > start && end - start < 16;
    const time = plain ? count : parseTime(bytes.toString("latin1", start, end));
    // Some writers never end their $dumpvars.
    this.#section = undefined;
    if (time === undefined || time < this.time) {
      const text = quoted(bytes.toString("latin1", start - 1, end));
      const fault = time === undefined ? "is no time" : "goes back in time";
      if (end === this.#input.raggedEnd) this.#complain(CUT_OFF, true);
      else this.#complain(`${text} ${fault}; staying at ${this.time}`);
      return false;
    }
    if (this.#stepOpen && time > this.time) {
      this.nextTime = time;
      return true;
    }
    this.time = time;
    this.#stepOpen = true;
    return false;
  }

  #keyword(word: string, ragged: boolean): void {
    if (word === "$end") {
      this.#section = undefined;
      this.#skipping = false;
    } else if (!this.#skipping) {
      if (word.charCodeAt(0) === DOLLAR) {
        this.#section = word;
        this.#skipping = !word.startsWith("$dump");
        if (word === "$dumpoff" || word === "$dumpon") this.paused = word === "$dumpoff";
        if (word === "$var") this.#complain("skipped a variable that is declared after values have begun");
      } else this.#complain(ragged ? CUT_OFF : `skipped ${quoted(word)}, which is no record`, ragged);
    }
  }

  #complain(message: string, always = false): void {
    const { path, line } = this.#input;
    if (always || ++this.#warnings <= MAX_WARNINGS) this.#warn(`${path}:${line}: ${message}`);
    else if (this.#warnings === MAX_WARNINGS + 1) this.#warn(`${path}: more records are damaged`);
  }
}

function quoted(text: string): string {
  return `"${printable(text.slice(0, 40))}${text.length > 40 ? "…" : ""}"`;
}

/** Opens a .vcd or .vcd.gz for as long as `use` runs. Throws an `InputError` if the file is no VCD. */
export async function readVcd<T>(
  path: string,
  warn: Warn,
  use: (reader: VcdReader) => Promise<T>,
): Promise<T> {
  const input = new Input(path, dumpBytes(path, warn));
  try {
    return await use(new VcdReader(await readHeader(input, warn), input, warn));
  } finally {
    await input.close();
  }
}
