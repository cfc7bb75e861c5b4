/** A buffered file that holds only whole records, however the writing ends. */
import { closeSync, copyFileSync, fstatSync, ftruncateSync, mkdtempSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readTextChunks } from "../io/text.ts";
import { createFile, writing } from "../io/write.ts";

const BUFFER_BYTES = 1 << 16;
const IDLE_FLUSH_MS = 50;

export class RecordFile {
  /** False for a pipe or a device, which cannot be cut short or rewritten. */
  readonly regular: boolean;
  readonly #path: string;
  readonly #descriptor: number;
  #buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  #used = 0;
  #written = 0;
  #timer: NodeJS.Timeout | undefined;
  #failure: unknown;

  constructor(path: string) {
    this.#path = path;
    this.#descriptor = createFile(path);
    this.regular = fstatSync(this.#descriptor).isFile();
  }

  /** Adds one record: ASCII text, and the bytes that follow it. */
  append(text: string, bytes?: Uint8Array): void {
    const size = text.length + (bytes?.length ?? 0);
    if (this.#used + size > this.#buffer.length) this.flush();
    if (size > this.#buffer.length) this.#buffer = Buffer.allocUnsafe(size);
    const buffer = this.#buffer;
    for (let i = 0; i < text.length; i++) buffer[this.#used + i] = text.charCodeAt(i);
    if (bytes) buffer.set(bytes, this.#used + text.length);
    this.#used += size;
    // A process that is killed while it waits then loses nothing.
    this.#timer ??= setTimeout(() => this.#flushWhenIdle(), IDLE_FLUSH_MS).unref();
  }

  flush(): void {
    const size = this.#used;
    this.#used = 0;
    if (this.#failure) throw this.#failure;
    try {
      writing(this.#path, () => {
        for (let done = 0; done < size; ) {
          done += writeSync(
            this.#descriptor,
            this.#buffer,
            done,
            size - done,
            this.regular ? this.#written + done : null,
          );
        }
      });
      this.#written += size;
    } catch (error) {
      this.#failure = error;
      if (this.regular) ftruncateSync(this.#descriptor, this.#written);
      throw error;
    }
  }

  /** Starts again, and appends what `replace` makes of each line that was there. */
  rewrite(replace: (line: string) => string): void {
    this.flush();
    const folder = writing(tmpdir(), () => mkdtempSync(join(tmpdir(), "posedge-")));
    try {
      const copy = join(folder, "copy");
      writing(copy, () => copyFileSync(this.#path, copy));
      ftruncateSync(this.#descriptor, 0);
      this.#written = 0;
      let rest = "";
      for (const chunk of readTextChunks(copy)) {
        const lines = (rest + chunk).split("\n");
        rest = lines.pop() ?? "";
        this.append(lines.map(replace).join(""));
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  }

  close(): void {
    clearTimeout(this.#timer);
    try {
      this.flush();
    } finally {
      closeSync(this.#descriptor);
    }
  }

  #flushWhenIdle(): void {
    this.#timer = undefined;
    try {
      this.flush();
    } catch {
      // Nobody can catch it here. The next flush throws it again.
    }
  }
}
