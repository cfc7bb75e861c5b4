/** Gathers a program's output, which comes a few bytes at a time. */

export const MAX_KEPT_OUTPUT = 64 * 1024 * 1024;
const PASS_ON_AT = 64 * 1024;

export class Output {
  readonly #sink: ((bytes: Uint8Array) => void) | undefined;
  #bytes = Buffer.alloc(1024);
  #length = 0;

  /** Without a sink, all output is kept. */
  constructor(sink?: (bytes: Uint8Array) => void) {
    this.#sink = sink;
  }

  get text(): string {
    return this.#bytes.toString("utf8", 0, this.#length);
  }

  get overflowed(): boolean {
    return this.#length > MAX_KEPT_OUTPUT;
  }

  readonly write = (bytes: Uint8Array): void => {
    const length = this.#length + bytes.length;
    if (length > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * length);
    this.#bytes.set(bytes, this.#length);
    this.#length = length;
    if (length >= PASS_ON_AT) this.flush();
  };

  flush(): void {
    if (!this.#sink || this.#length === 0) return;
    const bytes = Buffer.from(this.#bytes.subarray(0, this.#length));
    this.#length = 0;
    this.#sink(bytes);
  }
}
