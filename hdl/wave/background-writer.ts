/**
 * Writes one buffer to a file on a second thread while the simulation fills another. The threads meet through
 * shared memory, since a running simulation never returns to the event loop for a callback.
 */
import { Worker } from "node:worker_threads";

const BUFFER_BYTES = 1 << 22;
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
  const [length, position] = job;
  let written = 0;
  try {
    written = writeSync(descriptor, bytes, 0, length, position);
  } catch {}
  Atomics.store(state, 0, written === length ? ${IDLE} : ${FAILED});
  Atomics.notify(state, 0);
}`;

export class BackgroundWriter {
  readonly #bytes = Buffer.from(new SharedArrayBuffer(BUFFER_BYTES));
  readonly #state = new Int32Array(new SharedArrayBuffer(4));
  readonly #job = new Float64Array(new SharedArrayBuffer(16));

  constructor(descriptor: number) {
    const workerData = { descriptor, bytes: this.#bytes, state: this.#state, job: this.#job };
    // A thread that cannot start never becomes idle, so all writing stays with the caller.
    new Worker(THREAD, { eval: true, execArgv: [], workerData }).on("error", () => {}).unref();
  }

  /**
   * Starts writing a copy of the records, and returns that copy. Returns nothing if the thread is not ready or they
   * are too large.
   */
  begin(records: Uint8Array, position: number): Uint8Array | undefined {
    if (records.length > BUFFER_BYTES || Atomics.load(this.#state, 0) !== IDLE) return undefined;
    // `fill` is a plain memcpy, where `set` copies into shared memory a word at a time.
    this.#bytes.fill(records, 0, records.length);
    this.#job.set([records.length, position]);
    this.#signal(BUSY);
    return this.#bytes.subarray(0, records.length);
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
