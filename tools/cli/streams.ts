/** The standard streams, as a running program and its user share them. */
import { decodeText, readText } from "../../hdl/io/index.ts";
import type { Input, Wanted } from "../run/terminal.ts";

const BYTE_ORDER_MARK = /^(efbbbf|fffe|feff)/;

/** Stdin as it comes. A byte-order mark shows that it is a saved file, which is then decoded as a whole. */
export async function* stdinChunks(): AsyncGenerator<Uint8Array> {
  let saved: Buffer[] | undefined;
  let first = true;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    if (first && BYTE_ORDER_MARK.test(chunk.toString("hex", 0, 3))) saved = [];
    first = false;
    if (saved) saved.push(chunk);
    else yield chunk;
  }
  if (saved) yield Buffer.from(decodeText(Buffer.concat(saved), "stdin"));
}

/** Hands out what an asynchronous source yields. A wait that is given up loses nothing. */
export class AsyncReader<T> {
  readonly #open: () => AsyncIterable<T>;
  #source: AsyncIterator<T> | undefined;
  #waiting: Promise<IteratorResult<T>> | undefined;

  /** `open` is called at the first `take`. */
  constructor(open: () => AsyncIterable<T>) {
    this.#open = open;
  }

  get opened(): boolean {
    return this.#source !== undefined;
  }

  /** The next item; `"ended"` after the last, and `"aborted"` if the signal comes first. */
  async take(signal: AbortSignal): Promise<{ item: T } | "ended" | "aborted"> {
    this.#source ??= this.#open()[Symbol.asyncIterator]();
    this.#waiting ??= this.#source.next();
    const waiting = this.#waiting;
    const next = await new Promise<IteratorResult<T> | undefined>((resolve, reject) => {
      const abort = (): void => resolve(undefined);
      signal.addEventListener("abort", abort, { once: true });
      waiting.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
    });
    if (!next) return "aborted";
    this.#waiting = undefined;
    return next.done ? "ended" : { item: next.value };
  }
}

/** A program's input: a file if one is named, or else what `fetch` gives when the program reads. */
export function programInput(
  file: string | undefined,
  fetch: (wanted: Wanted) => ReturnType<AsyncReader<Uint8Array>["take"]>,
): Input {
  if (file !== undefined) return readText(file);
  return async (wanted) => {
    const next = await fetch(wanted);
    if (next === "ended") return undefined;
    return next === "aborted" ? new Uint8Array() : next.item;
  };
}

/** Keeps a program's output, the progress line and our own lines from running into each other. */
export class Screen {
  #midLine = false;
  #progressShown = false;

  readonly programOutput = (bytes: Uint8Array): void => {
    this.clearProgress();
    process.stdout.write(bytes);
    this.#midLine = bytes.at(-1) !== "\n".charCodeAt(0);
  };

  readonly programErrors = (bytes: Uint8Array): void => {
    this.clearProgress();
    process.stderr.write(bytes);
  };

  /** The user has pressed Enter, which the terminal echoes. */
  lineTyped(): void {
    if (process.stdin.isTTY) this.#midLine = false;
  }

  /** Shown on a terminal only, and never over a line that the program has begun. */
  progress(text: string): void {
    if (!process.stderr.isTTY || (this.#midLine && process.stdout.isTTY)) return;
    process.stderr.write(`\r\x1b[K${text}`);
    this.#progressShown = true;
  }

  clearProgress(): void {
    if (this.#progressShown) process.stderr.write("\r\x1b[K");
    this.#progressShown = false;
  }

  endLine(stream: NodeJS.WriteStream): void {
    if (this.#midLine) stream.write("\n");
    this.#midLine = false;
  }

  /** Starts on a fresh line. */
  print(stream: NodeJS.WriteStream, lines: readonly string[]): void {
    if (lines.length === 0) return;
    this.clearProgress();
    this.endLine(stream);
    stream.write(`${lines.join("\n")}\n`);
  }
}
