/** A program's input and output, as bytes. */
import { type Files, HostFiles, mirrorFiles } from "./files.ts";

export interface Terminal {
  readonly files: Files;
  write(bytes: Uint8Array): void;
  writeError(bytes: Uint8Array): void;
  /** Up to and including the next newline, and no more than `most` bytes. At the end of the input it is empty. */
  readLine(most?: number): Uint8Array;
  /** Undefined at the end of the input. */
  readByte(): number | undefined;
  /** For a keyboard that is polled. It does not wait for a person to type. */
  readKey(): number | "none" | "end";
  /** Tells the user of something that the program may not. */
  warn(pc: number, message: string): void;
}

/** What a read waits for: a line that the user can edit, one character, or a key that is not shown. */
export type Wanted = "line" | "character" | "key";

/** Fetches the next piece of input, and nothing at the end. A `key` that is not there yet may come as no bytes. */
export type InputSource = (wanted: Wanted) => Promise<Uint8Array | undefined>;

export type Input = string | Uint8Array | InputSource;

export interface TerminalOptions {
  readonly files?: Files;
  readonly errorOutput?: (bytes: Uint8Array) => void;
}

/** Thrown by a read that must wait. Nothing was consumed: repeat the read after `await terminal.fill()`. */
export class InputPending extends Error {}

const NEWLINE = 10;
/** Input that goes on without a newline is not waited for beyond this. */
const LONGEST_LINE = 1 << 20;
/** After a look for a key has found none, the program runs this long before the next look. */
const MILLISECONDS_BETWEEN_LOOKS = 20;
const MOST_WARNINGS = 20;

export class BufferedTerminal implements Terminal {
  files: Files;
  readonly write: (bytes: Uint8Array) => void;
  readonly writeError: (bytes: Uint8Array) => void;
  readonly warnings: { readonly pc: number; readonly message: string }[] = [];
  /** How often the program has looked for a key that had not come. */
  missedKeys = 0;
  #source: InputSource | undefined;
  #unread: Uint8Array = new Uint8Array();
  #wanted: Wanted = "line";
  #nextLook = 0;
  #follower: BufferedTerminal | undefined;

  constructor(input: Input, output: (bytes: Uint8Array) => void, options: TerminalOptions = {}) {
    this.write = output;
    this.writeError = options.errorOutput ?? (() => {});
    this.files = options.files ?? new HostFiles();
    if (typeof input === "function") this.#source = input;
    else this.#unread = Buffer.from(input);
  }

  /**
   * For a second run of the program, just behind this one. It reads the same input, less the keys taken here, and
   * gets the same answers about files without touching any.
   */
  follower(output: (bytes: Uint8Array) => void): BufferedTerminal {
    const { leader, follower } = mirrorFiles(this.files);
    this.files = leader;
    this.#follower = new BufferedTerminal(this.#unread, output, { files: follower });
    return this.#follower;
  }

  readLine(most = LONGEST_LINE): Uint8Array {
    const end = this.#unread.subarray(0, most).indexOf(NEWLINE);
    if (end < 0 && this.#unread.length < most) this.#waitFor("line");
    return this.#take(end < 0 ? most : end + 1);
  }

  readByte(): number | undefined {
    if (this.#unread.length === 0) this.#waitFor("character");
    return this.#take(1)[0];
  }

  readKey(): number | "none" | "end" {
    if (this.#unread.length === 0) {
      if (!this.#source) return "end";
      if (performance.now() < this.#nextLook) return "none";
      this.#waitFor("key");
    }
    if (this.#follower) this.#follower.#take(1);
    return this.#take(1)[0];
  }

  warn(pc: number, message: string): void {
    const told = this.warnings.some((warning) => warning.message === message);
    if (!told && this.warnings.length < MOST_WARNINGS) this.warnings.push({ pc, message });
  }

  append(bytes: Uint8Array): void {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    this.#follower?.append(bytes);
  }

  /** Waits for more input, or for its end. */
  async fill(): Promise<void> {
    const bytes = await this.#source?.(this.#wanted);
    if (!bytes) this.#source = undefined;
    else if (bytes.length > 0) this.append(bytes);
    else if (this.#wanted === "key") {
      this.missedKeys++;
      this.#nextLook = performance.now() + MILLISECONDS_BETWEEN_LOOKS;
    }
  }

  /** Returns only if the input has ended. */
  #waitFor(wanted: Wanted): void {
    this.#wanted = wanted;
    if (this.#source) throw new InputPending();
  }

  #take(count: number): Uint8Array {
    const taken = this.#unread.subarray(0, count);
    this.#unread = this.#unread.subarray(count);
    return taken;
  }
}
