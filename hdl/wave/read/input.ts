/** A window on a stream of bytes that ends at white space, so that no word in it is cut. */
import { InputError } from "../../io/input-error.ts";
import { decodeText } from "../../io/text.ts";

import { NEWLINE, SPACE, viewOf } from "./bytes.ts";

const MAX_RECORD_BYTES = 4 << 20;

export class Input {
  bytes: Buffer = Buffer.alloc(0);
  /** The same bytes, for reading four at once. There are always four to read at a place before `limit`. */
  view: DataView = viewOf(this.bytes);
  position = 0;
  limit = 0;
  line = 1;
  /** Set when the window holds all that is left. */
  ended = false;
  /** Where the file's last word ends, if no white space follows it: it may be only the start of a word. */
  raggedEnd = -1;
  #length = 0;

  constructor(
    readonly path: string,
    private readonly chunks: AsyncGenerator<Buffer, void>,
  ) {}

  /** Drops what has been read and takes in more. Gives false when there was nothing more. */
  async fill(): Promise<boolean> {
    if (this.ended) return false;
    const kept = this.#length - this.position;
    if (kept > MAX_RECORD_BYTES)
      throw new InputError(
        `${this.path}:${this.line}: not a VCD file: a word is longer than the limit of ${MAX_RECORD_BYTES >> 20} MiB`,
      );
    const { value: chunk } = await this.chunks.next();
    const needed = kept + (chunk?.length ?? 1);
    const bytes = needed + 4 > this.bytes.length ? Buffer.allocUnsafe(2 * needed + 4) : this.bytes;
    this.bytes.copy(bytes, 0, this.position, this.#length);
    if (chunk) chunk.copy(bytes, kept);
    else {
      bytes[kept] = SPACE;
      this.ended = true;
      if (kept > 0 && bytes[kept - 1] > SPACE) this.raggedEnd = kept;
    }
    let limit = needed;
    while (limit > 0 && bytes[limit - 1] > SPACE) limit--;
    [this.bytes, this.position, this.limit, this.#length] = [bytes, 0, limit, needed];
    this.view = viewOf(bytes);
    return true;
  }

  /** Moves to the next word, and gives its first byte; undefined if the window has no more. */
  peek(): number | undefined {
    const { bytes, limit } = this;
    for (; this.position < limit; this.position++) {
      if (bytes[this.position] > SPACE) return bytes[this.position];
      if (bytes[this.position] === NEWLINE) this.line++;
    }
    return undefined;
  }

  /** The word that `peek` found, with one character for each byte. */
  word(): string {
    const start = this.position;
    while (this.bytes[this.position] > SPACE) this.position++;
    return this.bytes.toString("latin1", start, this.position);
  }

  async close(): Promise<void> {
    await this.chunks.return();
  }
}

/** Turns one character for each byte into text. */
export function decoded(raw: string): string {
  return /[\x80-\xff]/.test(raw) ? decodeText(Buffer.from(raw.replaceAll("\0", " "), "latin1"), "") : raw;
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r" };

/** Resolves the escapes of C, such as `\040`. */
export function unescaped(raw: string): string {
  return raw.replace(/\\(?:([0-3][0-7]{2})|x([\da-fA-F]{2})|([ntr\\'"?]))/g, (_, octal, hex, other) =>
    other ? (ESCAPES[other] ?? other) : String.fromCharCode(Number.parseInt(octal ?? hex, octal ? 8 : 16)),
  );
}
