/**
 * Writes one buffer to a file on a second thread while the simulation fills another. The threads meet through
 * shared memory, since a running simulation never returns to the event loop for a callback.
 */
import { Worker } from "node:worker_threads";

/** Waking the thread can take 50 µs, so each of the two buffers holds much more than that of work. */
const BUFFER_BYTES = 1 << 22;
/** Linux caches a longer write in large runs of pages, which a virtual machine may first have to get from its host. */
const WRITE_BYTES = 1 << 16;
const [STARTING, IDLE, BUSY, FAILED, STOPPED] = [0, 1, 2, 3, 4];

const THREAD = `
const { writeSync } = require("node:fs");
const { descriptor, bytes, state, job } = require("node:worker_threads").workerData;
Atomics.compareExchange(state, 0, ${STARTING}, ${IDLE});
for (let now; (now = Atomics.load(state, 0)) !== ${STOPPED}; ) {
  if (now !== ${BUSY}) {
    Atomics.wait(state, 0, now);
    continue;
  }
  const [offset, length, position] = job;
  let written = 0;
  try {
    while (written < length) {
      const some = Math.min(length - written, ${WRITE_BYTES});
      written += writeSync(descriptor, bytes, offset + written, some, position + written);
    }
  } catch {}
  Atomics.store(state, 0, written === length ? ${IDLE} : ${FAILED});
  Atomics.notify(state, 0);
}`;

export class BackgroundWriter {
  readonly #bytes = Buffer.from(new SharedArrayBuffer(2 * BUFFER_BYTES));
  readonly #state = new Int32Array(new SharedArrayBuffer(4));
  readonly #job = new Float64Array(new SharedArrayBuffer(24));
  #offset = 0;

  constructor(descriptor: number) {
    const workerData = { descriptor, bytes: this.#bytes, state: this.#state, job: this.#job };
    // A thread that cannot start never becomes idle, so all writing stays with the caller.
    new Worker(THREAD, { eval: true, execArgv: [], workerData }).on("error", () => {}).unref();
  }

  /** The buffer to fill next. */
  get buffer(): Buffer {
    return this.#bytes.subarray(this.#offset, this.#offset + BUFFER_BYTES);
  }

  /** Starts writing so much of `buffer`, which is then the other one. Returns false if the thread is not ready. */
  begin(length: number, position: number): boolean {
    if (Atomics.load(this.#state, 0) !== IDLE) return false;
    this.#job.set([this.#offset, length, position]);
    this.#offset = BUFFER_BYTES - this.#offset;
    this.#signal(BUSY);
    return true;
  }

  /** Waits for the write that was begun, and tells whether all of it was written. */
  finish(): boolean {
    while (Atomics.load(this.#state, 0) === BUSY) Atomics.wait(this.#state, 0, BUSY);
    return Atomics.load(this.#state, 0) === IDLE;
  }

  stop(): void {
    this.#signal(STOPPED);
  }

  #signal(state: number): void {
    Atomics.store(this.#state, 0, state);
    Atomics.notify(this.#state, 0);
  }
}
