const MULTIPLIER = 0x5_deec_e66dn;
const INCREMENT = 11n;
const STATE_BITS = 48;

/** The generator that `java.util.Random` specifies. MARS uses it, so a seed gives the same numbers here as there. */
export class JavaRandom {
  #state: bigint;

  constructor(seed: number) {
    this.#state = BigInt.asUintN(STATE_BITS, BigInt(seed) ^ MULTIPLIER);
  }

  /** Any signed 32-bit integer. */
  integer(): number {
    return this.#bits(32) | 0;
  }

  /** From 0 to `bound` - 1. */
  below(bound: number): number {
    const range = 2 ** 31;
    if (range % bound === 0) return Math.floor(this.#bits(31) / (range / bound));
    // The last, incomplete run of remainders would favour the small ones.
    for (;;) {
      const value = this.#bits(31);
      if (value < range - (range % bound)) return value % bound;
    }
  }

  /** From 0 up to 1, with 24 random bits. */
  float(): number {
    return this.#bits(24) / 2 ** 24;
  }

  /** From 0 up to 1, with 53 random bits. */
  double(): number {
    return (this.#bits(26) * 2 ** 27 + this.#bits(27)) / 2 ** 53;
  }

  #bits(count: number): number {
    this.#state = BigInt.asUintN(STATE_BITS, this.#state * MULTIPLIER + INCREMENT);
    return Number(this.#state >> BigInt(STATE_BITS - count));
  }
}
