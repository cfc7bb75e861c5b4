import type { Memory, Reg, RegArray, Signal } from "../../lang/index.ts";
import * as hdl from "../../lang/index.ts";
import type { Dice } from "./dice.ts";

const MAX_DEPTH = 3;

/** Random expressions over a pool of signals. Some join the pool, so that later ones share them. */
export class ExpressionMaker {
  readonly #conditions: Signal<1>[] = [];
  #depth = 0;

  constructor(
    private readonly dice: Dice,
    readonly pool: Signal[],
    private readonly array: RegArray<Reg>,
    private readonly ram: Memory,
  ) {}

  any(): Signal {
    return this.ofWidth(this.dice.width());
  }

  /** Conditions recur, as they do in real designs. */
  condition(): Signal<1> {
    if (this.#conditions.length > 0 && this.dice.chance(0.4)) return this.dice.pick(this.#conditions);
    const made = this.ofWidth(1);
    this.#conditions.push(made);
    return made;
  }

  ofWidth(width: number): Signal {
    const { dice } = this;
    if (dice.chance(0.08)) return hdl.constant(width, dice.value(width));
    if (this.#depth >= MAX_DEPTH || dice.chance(0.25)) return this.#fit(dice.pick(this.pool), width);
    this.#depth++;
    const made = this.#fit(
      width === 1 && dice.chance(0.6) ? this.#predicate() : this.#operation(width),
      width,
    );
    this.#depth--;
    if (dice.chance(0.15)) this.pool.push(made);
    return made;
  }

  #fit(signal: Signal, width: number): Signal {
    if (signal.width <= width)
      return this.dice.chance(0.5) ? signal.zeroExtend(width) : signal.signExtend(width);
    const low = this.dice.chance(0.5) ? 0 : this.dice.below(signal.width - width + 1);
    return signal.slice(low + width - 1, low);
  }

  #predicate(): Signal {
    const { dice } = this;
    const a = this.any();
    const b = (): Signal => this.ofWidth(a.width);
    return dice.pick<() => Signal>([
      () => a[dice.pick(["eq", "ne", "lt", "le", "gt", "ge"] as const)](b()),
      () => a.signed[dice.pick(["lt", "le", "gt", "ge"] as const)](b()),
      () => a[dice.pick(["any", "all", "parity"] as const)](),
      () => a.bit(dice.chance(0.3) ? dice.below(a.width) : this.ofWidth(1 + dice.below(8))),
      () => dice.pick([hdl.allOf, hdl.anyOf])(this.condition(), this.condition().not(), this.condition()),
    ])();
  }

  #amount(): Signal | number {
    const { dice } = this;
    return dice.chance(0.25) ? dice.below(70) : this.ofWidth(dice.pick([1, 3, 5, 6, 7, 8, 32, 33, 70]));
  }

  /** A vector with one bit for each entry of the array, as in a tag match. */
  #search(): Signal {
    const key = this.ofWidth(this.array.at(0).width);
    const guard = this.condition();
    return hdl.fromBits(
      this.array.map(
        this.dice.pick<(entry: Reg) => Signal<1>>([
          (entry) => entry.eq(key),
          (entry) => entry.and(key).eq(0),
          (entry) =>
            entry
              .xor(key)
              .or(entry)
              .slice(key.width - 1, key.width >> 1)
              .ne(key.slice(key.width - 1, key.width >> 1))
              .xor(guard),
          (entry) => hdl.allOf(guard, entry.bit(0), key.ne(entry)),
          (entry) => hdl.mux(guard, entry.any(), entry.bit(0).not()),
        ]),
      ),
    );
  }

  #operation(width: number): Signal {
    const { dice, array, ram } = this;
    const same = (): Signal => this.ofWidth(width);
    const options = 1 + dice.below(6);
    return dice.pick<() => Signal>([
      () => same()[dice.pick(["and", "or", "xor"] as const)](same()),
      () => same()[dice.pick(["add", "sub"] as const)](same()),
      () => same()[dice.pick(["mul", "div", "rem"] as const)](same()),
      () => same().signed[dice.pick(["div", "rem"] as const)](same()),
      () => same()[dice.pick(["not", "neg"] as const)](),
      () => same()[dice.pick(["shl", "shr"] as const)](this.#amount()),
      () => same().signed.shr(this.#amount()),
      () => this.any()[dice.pick(["countOnes", "countLeadingZeros", "lowestOne"] as const)](),
      () => hdl.cat(...hdl.times(2 + dice.below(3), () => this.ofWidth(1 + dice.below(width)))),
      () => this.ofWidth(1 + dice.below(3)).repeat(1 + dice.below(width)),
      () => hdl.mux(this.condition(), same(), same()),
      () => hdl.mux(this.condition(), same(), same()),
      () => hdl.select(this.ofWidth(hdl.indexBits(options)), hdl.times(options, same)),
      () =>
        hdl.select(
          this.ofWidth(hdl.indexBits(options)),
          hdl.times(options, () => hdl.constant(width, dice.value(width))),
        ),
      () => array.at(dice.chance(0.4) ? dice.below(array.length) : this.ofWidth(hdl.indexBits(array.length))),
      () => ram.read(this.ofWidth(hdl.indexBits(ram.depth))),
      () => this.#search(),
    ])();
  }
}
