import { uniformBigInt } from "pure-rand/distribution/uniformBigInt";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import type { Value } from "../lang/widths.ts";
import { allOnes } from "../netlist/bits.ts";

/** Random stimulus. One seed gives the same values on every machine. */
export class Random {
  /** The number that decides all its values. */
  readonly seed: number;
  readonly #generator: ReturnType<typeof mersenne>;

  constructor(seed: number) {
    if (seed >>> 0 !== seed)
      throw new RangeError(`a seed is a whole number from 0 to 4294967295, not ${seed}`);
    this.seed = seed;
    this.#generator = mersenne(seed);
  }

  /** An integer from `min` to `max`, both included. */
  int(min: number, max: number): number {
    if (!Number.isSafeInteger(min) || !Number.isSafeInteger(max) || min > max)
      throw new RangeError(`int() needs whole numbers, the lower first, not ${min} and ${max}`);
    return uniformInt(this.#generator, min, max);
  }

  /** Any value of this width. */
  bits<W extends number>(width: W): Value<W> {
    if (!Number.isInteger(width) || width < 1)
      throw new RangeError(`bits() needs a width from 1 up, not ${width}`);
    return (
      width <= 32
        ? this.#generator.next() >>> (32 - width)
        : uniformBigInt(this.#generator, 0n, allOnes(width))
    ) as Value<W>;
  }

  /** True with this probability. */
  chance(probability: number): boolean {
    if (!(probability >= 0 && probability <= 1))
      throw new RangeError(`a probability is from 0 to 1, not ${probability}`);
    return this.bits(32) < probability * 2 ** 32;
  }

  /** One of the choices, each as likely as another. */
  pick<T>(choices: readonly T[]): T {
    if (choices.length === 0) throw new RangeError("pick() needs at least one choice");
    return choices[this.int(0, choices.length - 1)];
  }
}
