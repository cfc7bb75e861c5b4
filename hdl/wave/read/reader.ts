/**
 * Streams a VCD one time step after another, in memory that does not grow with the file:
 *
 *     do while (reader.step()) look(reader.time, reader.values);
 *     while (await reader.fill());
 *
 * Only `fill` waits, because a promise for every step would cost more than reading it.
 */
import { printable } from "../diagram.ts";
import { END_OF_RUN } from "../end-of-run.ts";
import * as byteMeanings from "./bytes.ts";
import { type Header, readHeader, type Variable } from "./header.ts";
import { Input } from "./input.ts";
import { dumpBytes, type Warn } from "./source.ts";
import { added, parseTime, type Time } from "./time.ts";
import { Values } from "./values.ts";

const { allBinary, DIGITS, NEWLINE, PORT_DIGITS, SPACE, viewOf } = byteMeanings;
const [HASH, DOLLAR, ZERO, VECTOR, REAL, STRING, PORT] = Buffer.from("#$0brsp");
const LOWER_CASE = 0x20;
const MAX_WARNINGS = 5;
const CUT_OFF = "the file is cut off in the middle of a record; using what comes before";
/** Sections that may come among the records, and hold none. */
const HARMLESS = /^\$(comment|date|version|attrbegin|attrend|scope|upscope|enddefinitions|vcdclose)$/;

export class VcdReader {
  /** The time of the step just read. Values before the first timestamp belong to the dump's time 0. */
  time: Time;
  /** The time of the step after it; undefined after the last. */
  nextTime: Time | undefined;
  values: Values;
  /** The first `changedCount` are the watched slots that the step wrote, each once. */
  readonly changed: Int32Array;
  changedCount = 0;
  /** Called for every record of a watched slot, even if there are several at one time. */
  onRecord: ((slot: number) => void) | undefined;
  /** Set from `$dumpoff` until `$dumpon`. */
  paused = false;
  /** How many records so far were damaged. With any, the values are not to be relied on. */
  skipped = 0;
  /** Set once the file has ended in the middle of a record. */
  lostLastRecord = false;
  readonly #input: Input;
  readonly #warn: Warn;
  readonly #listed: Uint8Array;
  #stepOpen = false;
  /** The keyword whose `$end` is still to come. */
  #section: string | undefined;
  #sectionLine = 0;
  #skipping = false;
  /** Whether the section that is being skipped has what looks like a timestamp. */
  #swallowed = false;
  #inMargin = false;

  constructor(
    readonly header: Header,
    input: Input,
    warn: Warn,
  ) {
    this.time = header.timezero;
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

  /** Takes in more of the file. Returns false at its end. */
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
    if (this.#swallowed)
      this.#complain(`${this.#section} has no $end, and hides the records after it`, this.#sectionLine);
    else if (input.position < input.limit || this.#section) this.#cutOff();
    const last = this.#stepOpen;
    input.position = input.limit;
    this.#section = undefined;
    this.#swallowed = false;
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
      if (
        this.#skipping ||
        !(scalar || letter === VECTOR || letter === REAL || letter === STRING || first === PORT)
      ) {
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
      // A port's states are followed by two words of strengths, and then by its code.
      for (let words = code < at ? 0 : first === PORT ? 3 : 1; words > 0; words--) {
        for (code = at; code < limit && bytes[code] <= SPACE; ) if (bytes[code++] === NEWLINE) lines++;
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
        this.#record(slot, scalar ? start : start + 1, valueEnd, scalar ? VECTOR : letter);
      input.line += lines;
    }
    input.position = at;
    return false;
  }

  #record(slot: number, start: number, end: number, form: number): void {
    const { bytes } = this.#input;
    const { values } = this;
    let fault: string | undefined;
    if (form === VECTOR) {
      if (!values.setDigits(slot, this.#input, start, end))
        fault = "is not binary; read its other digits as x";
      else if (values.overflows(slot, bytes, start, end)) fault = "is too wide; kept its low bits";
    } else if (form === PORT) {
      const digits = Buffer.from(bytes.subarray(start, end)).map((state) => PORT_DIGITS[state]) as Buffer;
      if (!values.setDigits(slot, { bytes: digits, view: viewOf(digits) }, 0, digits.length))
        fault = "is no state of a port; read it as x";
    } else values.setText(slot, bytes.toString("latin1", start, end));
    if (fault) this.#complain(`${quoted(bytes.toString("latin1", start, end))} ${fault}`);
    if (this.#listed[slot] === 0) {
      this.#listed[slot] = 1;
      this.changed[this.changedCount++] = slot;
    }
    this.onRecord?.(slot);
  }

  /** Reads a timestamp. Returns true if it ends a step. */
  #timestamp(bytes: Buffer, start: number, end: number): boolean {
    if (this.#inMargin) {
      this.#inMargin = false;
      return false;
    }
    let count = 0;
    let at = start;
    for (; at < end && (bytes[at] - ZERO) >>> 0 < 10; at++) count = count * 10 + (bytes[at] - ZERO);
    const plain = at === end && end > start && end - start < 16;
    const written = plain ? count : parseTime(bytes.toString("latin1", start, end));
    const { timezero } = this.header;
    const time = timezero === 0 || written === undefined ? written : added(written, timezero);
    // Some writers never end their $dumpvars.
    this.#section = undefined;
    if (time === undefined || time < this.time) {
      const text = quoted(bytes.toString("latin1", start - 1, end));
      const fault = time === undefined ? "is no time" : "goes back in time";
      if (end === this.#input.raggedEnd) this.#cutOff();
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
      this.#swallowed = false;
    } else if (word === END_OF_RUN && this.#section === "$comment") this.#inMargin = true;
    else if (this.#skipping) this.#swallowed ||= this.#section !== "$vcdclose" && /^#\d+$/.test(word);
    else if (ragged) this.#cutOff();
    else if (word.charCodeAt(0) !== DOLLAR) this.#complain(`skipped ${quoted(word)}, which is no record`);
    else {
      this.#section = word;
      this.#sectionLine = this.#input.line;
      this.#skipping = !word.startsWith("$dump");
      if (/^\$dump(ports)?(on|off)$/.test(word)) this.paused = word.endsWith("off");
      if (word === "$var") this.#complain("skipped a variable that is declared after values have begun");
      else if (this.#skipping && !HARMLESS.test(word))
        this.#complain(`skipped ${quoted(word)} up to its $end`);
    }
  }

  #cutOff(): void {
    this.lostLastRecord = true;
    this.#warn(`${this.#input.path}:${this.#input.line}: ${CUT_OFF}`);
  }

  #complain(message: string, line = this.#input.line): void {
    const { path } = this.#input;
    if (++this.skipped <= MAX_WARNINGS) this.#warn(`${path}:${line}: ${message}`);
    else if (this.skipped === MAX_WARNINGS + 1) this.#warn(`${path}: more records are damaged`);
  }
}

function quoted(text: string): string {
  return `"${printable(text.slice(0, 40))}${text.length > 40 ? "…" : ""}"`;
}

/** Opens a VCD, zipped or not, or an FST, for as long as `use` runs. Throws an `InputError` if the file is neither. */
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
