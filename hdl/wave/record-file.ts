/** A buffered file that holds only whole records, however the writing ends. */
import {
  closeSync,
  copyFileSync,
  fstatSync,
  ftruncateSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readTextChunks } from "../io/text.ts";
import { noteReadsOfUserCode, refuseIfRead } from "../io/used-files.ts";
import { createFile, moveOver, writing } from "../io/write.ts";
import { BackgroundWriter } from "./background-writer.ts";

const IDLE_FLUSH_MS = 50;
/** From this size on, a second thread does the writing. A smaller dump would not repay the thread's start. */
const BACKGROUND_FROM = 8 << 20;
const BUFFER_BYTES = 1 << 18;

/** Whether a file is no dump, by its name or its start. The testbench may be going to read it, as with `rom.hex`. */
function mayBeInput(path: string): boolean {
  try {
    if (/\.vcd$/i.test(path) || !statSync(path).isFile()) return false;
    const [descriptor, start] = [openSync(path, "r"), Buffer.alloc(1)];
    const length = readSync(descriptor, start);
    closeSync(descriptor);
    return length > 0 && String(start) !== "$";
  } catch {
    return false;
  }
}

export class RecordFile {
  /** False for a pipe or a device, which cannot be cut short or rewritten. */
  readonly regular: boolean;
  readonly #target: string;
  /** Where it is written: the target itself, or a file beside it if the target may yet be read. */
  readonly #path: string;
  readonly #descriptor: number;
  #background: BackgroundWriter | undefined;
  #inFlight: Uint8Array | undefined;
  #buffer: Buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  #used = 0;
  #written = 0;
  #timer: NodeJS.Timeout | undefined;
  #failure: unknown;

  constructor(path: string) {
    this.#target = path;
    this.#path = mayBeInput(path) ? `${path}.${process.pid}.part` : path;
    if (this.#path !== path) {
      refuseIfRead(path);
      noteReadsOfUserCode();
    }
    this.#descriptor = createFile(this.#path);
    this.regular = fstatSync(this.#descriptor).isFile();
  }

  /** Adds whole records. */
  append(records: string | Uint8Array): void {
    const bytes = typeof records === "string" ? Buffer.from(records) : records;
    if (this.#used + bytes.length > this.#buffer.length) this.#emptyBuffer();
    if (bytes.length > this.#buffer.length) {
      this.#collect();
      this.#write(bytes);
    } else if (bytes.length > 0) {
      // `fill` is a plain memcpy, where `set` copies into shared memory a word at a time.
      this.#buffer.fill(bytes, this.#used, this.#used + bytes.length);
      this.#used += bytes.length;
    }
    // Flushing when idle means that a process which is killed while it waits loses nothing.
    this.#timer ??= setTimeout(() => this.#flushWhenIdle(), IDLE_FLUSH_MS).unref();
  }

  flush(): void {
    this.#emptyBuffer();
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
      if (this.#path !== this.#target) moveOver(this.#path, this.#target);
    }
  }

  /** Writes the buffer to the file, or for a large dump, gives it to the second thread. */
  #emptyBuffer(): void {
    const records = this.#buffer.subarray(0, this.#used);
    this.#used = 0;
    if (this.#failure) throw this.#failure;
    this.#collect();
    if (records.length > 0 && this.#background?.begin(records.length, this.#written))
      this.#inFlight = records;
    else if (records.length > 0) this.#write(records);
    if (this.regular && this.#written > BACKGROUND_FROM)
      this.#background ??= new BackgroundWriter(this.#descriptor);
    this.#buffer = this.#background?.buffer ?? this.#buffer;
  }

  /** Waits for the background write. One that failed is tried again here, where its error can be thrown. */
  #collect(): void {
    const records = this.#inFlight;
    this.#inFlight = undefined;
    if (records && this.#background?.finish()) this.#written += records.length;
    else if (records) this.#write(records);
  }

  #write(records: Uint8Array): void {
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
      // Nothing could catch the error here. The next flush throws it again.
    }
  }
}
