/** Numbers a dump's identifier codes, and finds them again without making a string. */

/** Codes this short are their own key in a table of integers. */
const PACKED_BYTES = 4;

export class Codes {
  readonly #slots = new Map<string, number>();
  /** Pairs of key and slot, by open addressing. No key is 0. */
  #table = new Int32Array(0);
  #shift = 0;

  get count(): number {
    return this.#slots.size;
  }

  /** The slot of a code, which is new unless another variable shares it. */
  add(code: string): number {
    const slot = this.#slots.get(code) ?? this.#slots.size;
    this.#slots.set(code, slot);
    return slot;
  }

  /** Builds the table that `find` uses. Call it after the last `add`. */
  seal(): void {
    this.#shift = Math.clz32(4 * this.count + 1);
    const table = new Int32Array(2 << (32 - this.#shift));
    for (const [code, slot] of this.#slots) {
      if (code.length > PACKED_BYTES) continue;
      let key = 0;
      for (let i = 0; i < code.length; i++) key = (key << 8) | code.charCodeAt(i);
      let at = this.#home(key);
      while (table[at] !== 0) at = (at + 2) & (table.length - 1);
      table.set([key, slot], at);
    }
    this.#table = table;
  }

  /** The slot, or -1 for a code that was not declared. */
  find(bytes: Buffer, start: number, end: number): number {
    if (end - start > PACKED_BYTES) return this.#slots.get(bytes.toString("latin1", start, end)) ?? -1;
    let key = 0;
    for (let i = start; i < end; i++) key = (key << 8) | bytes[i];
    const table = this.#table;
    for (let at = this.#home(key); table[at] !== 0; at = (at + 2) & (table.length - 1)) {
      if (table[at] === key) return table[at + 1];
    }
    return -1;
  }

  startsAnother(code: string): boolean {
    return [...this.#slots.keys()].some((other) => other !== code && other.startsWith(code));
  }

  #home(key: number): number {
    return (Math.imul(key, 0x9e3779b1) >>> this.#shift) << 1;
  }
}
