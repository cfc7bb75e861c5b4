import { createHash } from "node:crypto";

const EDGE_WIDTHS = [1, 1, 31, 32, 32, 33, 53, 63, 64, 65, 128];

/** Seeded choices, biased toward the widths and values where arithmetic goes wrong. */
export class Dice {
  #block: Buffer;
  #used = 0;

  constructor(seed: number) {
    this.#block = createHash("sha512").update(String(seed)).digest();
  }

  below(limit: number): number {
    if (this.#used === this.#block.length) {
      this.#block = createHash("sha512").update(this.#block).digest();
      this.#used = 0;
    }
    this.#used += 4;
    return this.#block.readUInt32LE(this.#used - 4) % limit;
  }

  chance(probability: number): boolean {
    return this.below(1000) < probability * 1000;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  width(): number {
    return this.chance(0.5) ? this.pick(EDGE_WIDTHS) : 1 + this.below(this.chance(0.9) ? 16 : 200);
  }

  value(width: number): bigint {
    const top = 1n << BigInt(width - 1);
    let value = 0n;
    if (this.chance(0.4))
      value = this.pick([0n, 1n, -1n, top, top - 1n, BigInt(width), BigInt(this.below(2 * width))]);
    else for (let bits = 0; bits < width; bits += 32) value = (value << 32n) | BigInt(this.below(2 ** 32));
    return BigInt.asUintN(width, value);
  }
}
