/** Seeded random designs whose clocks and resets come from anywhere: inputs, registers, gates and memory. */
import type { Signal } from "../../lang/index.ts";
import * as hdl from "../../lang/index.ts";
import { Dice } from "./dice.ts";

/** Drive `clocks`, `rst` and `data`. The same seed gives the same design, which may print and may fail an assertion. */
export class RandomClocks extends hdl.Module<{ seed: number }> {
  readonly #dice = new Dice(this.params.seed);
  clocks = hdl.times(1 + this.#dice.below(3), () => hdl.input(1));
  rst = hdl.input(1);
  data = hdl.input(8);
  registers = hdl.times(2 + this.#dice.below(7), () => hdl.reg(8, { reset: this.#dice.below(256) }));
  ram = hdl.memory(4, 8);
  /** Seldom 1, so that a run which waits for one goes on for a while. */
  rare = hdl.times(2, () => hdl.output(1));

  build(): void {
    const dice = this.#dice;
    const { registers, ram, rare } = this;
    const value = (): Signal =>
      dice.pick([...registers, this.data, ram.read(dice.pick(registers).slice(1, 0))]);
    const seldom = (bits: number): Signal<1> =>
      dice
        .pick(registers)
        .slice(bits - 1, 0)
        .eq(dice.below(2 ** bits));
    for (const [i, register] of registers.entries()) {
      // Mostly from earlier registers, so that few designs trigger themselves for ever.
      const sources = dice.chance(0.1) ? registers : registers.slice(0, i);
      const edge = dice.pick([hdl.posedge, hdl.posedge, hdl.negedge])(this.#clock(sources));
      const options = dice.pick([
        () => ({ reset: this.rst }),
        () => ({ asyncReset: this.rst }),
        () => ({ asyncReset: this.#wire(seldom(4)) }),
      ])();
      hdl.always(edge, options, () => {
        register.next(register.add(value().xor(value().shr(1))).add(1)); // on purpose
        if (i === 0) ram.write(value().slice(1, 0), value()); // on purpose
        if (dice.chance(0.2)) hdl.when(seldom(3), () => hdl.display(`${i}: %d`, value()));
        if (dice.chance(0.1)) hdl.assert(seldom(5).not(), `assertion ${i}`);
      });
    }
    rare[0].assign(seldom(4));
    rare[1].assign(seldom(3).and(dice.pick(this.clocks).not()));
  }

  #clock(sources: readonly Signal[]): Signal<1> {
    const dice = this.#dice;
    const input = (): Signal<1> => dice.pick(this.clocks);
    if (sources.length === 0 || dice.chance(0.5)) return input();
    const bit = (): Signal<1> => dice.pick(sources).bit(dice.below(3));
    return dice.pick<() => Signal<1>>([
      () => this.#wire(bit()),
      () => this.#wire(input().and(bit())),
      () => this.#wire(input().not()),
      () => this.#wire(hdl.mux(bit(), input(), input())),
      () => this.#wire(this.ram.read(dice.below(4)).bit(0)),
      () => {
        const half = hdl.named("half", hdl.reg(1, { init: 0 }));
        hdl.always(hdl.posedge(input()), () => half.next(half.not()));
        return half;
      },
    ])();
  }

  #wire(value: Signal<1>): Signal<1> {
    const wire = hdl.named("derived", hdl.wire(1));
    wire.assign(value);
    return wire;
  }
}
