/** A buffered file that holds only whole records, however the writing ends. */
import { closeSync, copyFileSync, fstatSync, ftruncateSync, mkdtempSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readTextChunks } from "../io/text.ts";
import { createFile, writing } from "../io/write.ts";
import { BackgroundWriter, BUFFER_BYTES } from "./background-writer.ts";

const IDLE_FLUSH_MS = 50;
/** A smaller dump is done before a thread would have paid for its start. */
const BACKGROUND_FROM = 8 << 20;
const [HASH, DIGIT_0, NEWLINE] = Buffer.from("#0\n");

export class RecordFile {
  /** False for a pipe or a device, which cannot be cut short or rewritten. */
  readonly regular: boolean;
  readonly #path: string;
  readonly #descriptor: number;
  #background: BackgroundWriter | undefined;
  #inFlight: Buffer | undefined;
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
    this.#makeRoom(text.length + (bytes?.length ?? 0));
    this.#used += this.#buffer.write(text, this.#used, "latin1");
    if (bytes) this.#put(bytes);
  }

  /** Adds `#<time>` and its changes. This runs on every edge, so it makes no string. */
  appendStep(time: number, changes: Uint8Array): void {
    let digits = 1;
    for (let power = 10; power <= time; power *= 10) digits++;
    this.#makeRoom(digits + 2 + changes.length);
    const buffer = this.#buffer;
    const start = this.#used;
    buffer[start] = HASH;
    for (let rest = time, at = start + digits; at > start; at--) {
      const tens = rest < 2 ** 31 ? ((rest | 0) / 10) | 0 : Math.floor(rest / 10);
      buffer[at] = DIGIT_0 + (rest - tens * 10);
      rest = tens;
    }
    buffer[start + digits + 1] = NEWLINE;
    this.#used += digits + 2;
    this.#put(changes);
  }

  flush(): void {
    this.#handOver();
    this.#collect();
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
      this.#background?.stop();
      closeSync(this.#descriptor);
    }
  }

  #put(bytes: Uint8Array): void {
    this.#buffer.set(bytes, this.#used);
    this.#used += bytes.length;
  }

  #makeRoom(size: number): void {
    if (this.#used + size > this.#buffer.length) this.#handOver();
    if (size > this.#buffer.length) this.#buffer = Buffer.allocUnsafe(size);
    // A process that is killed while it waits then loses nothing.
    this.#timer ??= setTimeout(() => this.#flushWhenIdle(), IDLE_FLUSH_MS).unref();
  }

  /** Empties the buffer: into the file, or for a large dump, into the hands of a second thread. */
  #handOver(): void {
    const records = this.#buffer.subarray(0, this.#used);
    this.#used = 0;
    if (this.#failure) throw this.#failure;
    this.#collect();
    if (this.regular && this.#written > BACKGROUND_FROM)
      this.#background ??= new BackgroundWriter(this.#descriptor);
    this.#inFlight = this.#background?.begin(records, this.#written);
    if (!this.#inFlight) this.#write(records);
  }

  /** A write that failed in the background is tried again here, where its error can be thrown. */
  #collect(): void {
    const records = this.#inFlight;
    this.#inFlight = undefined;
    if (records && this.#background?.finish()) this.#written += records.length;
    else if (records) this.#write(records);
  }

  #write(records: Buffer): void {
    try {
      writing(this.#path, () => {
        for (let done = 0; done < records.length; ) {
          done += writeSync(
            this.#descriptor,
            records,
            done,
            records.length - done,
            this.regular ? this.#written + done : null,
          );
        }
      });
      this.#written += records.length;
    } catch (error) {
      this.#failure = error;
      if (this.regular) ftruncateSync(this.#descriptor, this.#written);
      throw error;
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
