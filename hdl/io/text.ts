/** The one place where files are read, and where text is decoded however an editor saved it. */
import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { InputError } from "./input-error.ts";
import { noteRead } from "./used-files.ts";

/** The largest file that is read whole. `readTextChunks` has no limit. */
export const MAX_FILE_BYTES: number = 64 << 20;

const CHUNK_BYTES = 1 << 18;

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EISDIR: "this is a directory, not a file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  ENAMETOOLONG: "the name is too long",
};

/** What Windows-1252 has at 0x80 to 0x9f. Elsewhere it is Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const ODD_SPACES = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g;
/** Byte-order marks (also those left inside by joining files), zero-width spaces and soft hyphens. */
const INVISIBLE = /[\ufeff\u200b\u2060\u00ad]/g;
const DOS_END_OF_FILE = "\x1a";

/** The file's bytes, a piece at a time. Pipes and devices work too. */
export function* byteChunks(path: string): Generator<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    noteRead(path);
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot read ${path}: ${READ_FAILURES[code] ?? message}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The byte order, if the text is UTF-16. That shows by its mark, or by the zero byte in every ASCII character. */
export function utf16Order(head: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const pairs = Math.min(head.length, 4096) >> 1;
  let [little, big] = [0, 0];
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [head[2 * pair], head[2 * pair + 1]];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (Math.max(little, big) * 4 <= pairs) return undefined;
  return little > big ? "utf-16le" : "utf-16be";
}

function decodeEightBit(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  return bytes
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

/** Where the last UTF-8 character starts, if the next chunk may hold the rest of it. */
function wholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte >= 0xc0) return bytes.length - back;
    if (byte < 0x80) break;
  }
  return bytes.length;
}

export function* decodeChunks(chunks: Iterable<Buffer>): Generator<string> {
  let wide: TextDecoder | undefined;
  let held: Buffer | undefined;
  for (const chunk of chunks) {
    if (!held) {
      const order = utf16Order(chunk);
      wide = order && new TextDecoder(order);
      held = Buffer.alloc(0);
    }
    if (wide) yield wide.decode(chunk, { stream: true });
    else {
      const bytes: Buffer = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
      const end = wholeCharacters(bytes);
      held = bytes.subarray(end);
      yield decodeEightBit(bytes.subarray(0, end));
    }
  }
  if (held) yield wide ? wide.decode() : decodeEightBit(held);
}

function* tidy(pieces: Iterable<string>, name: string): Generator<string> {
  let afterReturn = false;
  for (const piece of pieces) {
    if (piece === "") continue;
    if (piece.includes("\0")) throw new InputError(`${name}: this is a binary file, not text`);
    const rest: string = afterReturn && piece[0] === "\n" ? piece.slice(1) : piece;
    afterReturn = piece.endsWith("\r");
    yield rest
      .replace(/\r\n?/g, "\n")
      .replace(ODD_SPACES, " ")
      .replace(INVISIBLE, "")
      .replaceAll(DOS_END_OF_FILE, "");
  }
}

/**
 * Decodes UTF-8, UTF-16 in either order with or without a mark, or else Windows-1252 (which covers Latin-1).
 * Lines end in "\n", though the last may not, and non-breaking spaces are plain ones.
 * `name` is for messages.
 */
export function decodeText(bytes: Uint8Array, name: string): string {
  const whole = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return [...tidy(decodeChunks([whole]), name)].join("");
}

/** A whole file, undecoded. */
export function readBytes(path: string): Uint8Array {
  const chunks: Buffer[] = [];
  let size = 0;
  for (const chunk of byteChunks(path)) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES)
      throw new InputError(`${path}: the file is larger than the limit of ${MAX_FILE_BYTES >> 20} MiB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A whole file, decoded as by `decodeText`. */
export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}

/** A file decoded as by `decodeText`, in pieces that end anywhere. It is for files too large to hold. */
export function readTextChunks(path: string): Generator<string> {
  return tidy(decodeChunks(byteChunks(path)), path);
}

/** Whether a file begins with one of these short texts. This does not count as reading it, so it may still be replaced. */
export function startsWith(path: string, texts: readonly string[]): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const head = Buffer.alloc(64);
    const start = head.toString("latin1", 0, readSync(descriptor, head));
    return texts.some((text) => start.startsWith(text));
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
