/** A program's input and output, as bytes. */

export interface Terminal {
  write(bytes: Uint8Array): void;
  /** Up to and including the next newline. At the end of the input it is empty. */
  readLine(): Uint8Array;
  /** Undefined at the end of the input. */
  readByte(): number | undefined;
}

export type Input = string | Uint8Array | (() => Promise<Uint8Array | undefined>);

/** Thrown by a read that must wait. Nothing was consumed: repeat the read after `await terminal.fill()`. */
export class InputPending extends Error {}

const NEWLINE = 10;
/** Input that goes on without a newline is not waited for beyond this. */
const LONGEST_LINE = 1 << 20;

export class BufferedTerminal implements Terminal {
  readonly #output: (bytes: Uint8Array) => void;
  #source: (() => Promise<Uint8Array | undefined>) | undefined;
  #unread: Uint8Array = new Uint8Array();
  /** Sees all input as it arrives, so that a second terminal can be given the same. */
  onInput: ((bytes: Uint8Array) => void) | undefined;

  /** `input` is all there is, or a function that fetches the next piece, and nothing at the end. */
  constructor(input: Input, output: (bytes: Uint8Array) => void) {
    this.#output = output;
    if (typeof input === "function") this.#source = input;
    else this.#unread = Buffer.from(input);
  }

  get unread(): Uint8Array {
    return this.#unread;
  }

  write(bytes: Uint8Array): void {
    this.#output(bytes);
  }

  readLine(): Uint8Array {
    const end = this.#unread.indexOf(NEWLINE);
    if (end < 0 && this.#source && this.#unread.length < LONGEST_LINE) throw new InputPending();
    return this.#take(end < 0 ? this.#unread.length : end + 1);
  }

  readByte(): number | undefined {
    if (this.#unread.length === 0 && this.#source) throw new InputPending();
    return this.#take(1)[0];
  }

  append(bytes: Uint8Array): void {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    this.onInput?.(bytes);
  }

  /** Waits for more input, or for its end. */
  async fill(): Promise<void> {
    const bytes = await this.#source?.();
    if (bytes) this.append(bytes);
    else this.#source = undefined;
  }

  #take(count: number): Uint8Array {
    const taken = this.#unread.subarray(0, count);
    this.#unread = this.#unread.subarray(count);
    return taken;
  }
}
