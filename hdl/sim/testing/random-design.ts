/** Seeded random designs that use the whole language, for holding one back end equal to another. */

import type { Reg, Signal, Wire } from "../../lang/index.ts";
import * as hdl from "../../lang/index.ts";
import { Dice } from "./dice.ts";
import { ExpressionMaker } from "./random-expression.ts";

export interface RandomDesignOptions {
  /** Adds falling edges, asynchronous resets and a divided clock. */
  readonly clocking?: boolean;
  readonly depth?: number;
}

/** Drive `clk`, `rst` and `inputs`; everything inside reaches `outputs`. The same seed gives the same design. */
export class RandomDesign extends hdl.Module<{ seed: number } & RandomDesignOptions> {
  readonly #dice = new Dice(this.params.seed);
  clk = hdl.input(1);
  rst = hdl.input(1);
  inputs = hdl.times(4, () => hdl.input(this.#dice.width()));
  registers = hdl.times(2 + this.#dice.below(5), () => this.#register());
  wires = hdl.times(3 + this.#dice.below(6), () => hdl.wire(this.#dice.width()));
  array = hdl.regArray(
    this.#dice.pick([1, 2, 5, 8, 16, 33]),
    this.#dice.width(),
    this.#dice.pick([{}, { reset: 1 }, { reset: (i: number) => i & 1 }]),
  );
  ram = hdl.memory(this.#dice.pick([3, 4, 16]), this.#dice.pick([8, 16, 32, 36, 64, 128]), {
    init: this.#dice.pick([undefined, [5, 6, 7]]),
  });
  child =
    (this.params.depth ?? 0) < 1 && this.#dice.chance(0.3)
      ? new RandomDesign({ ...this.params, seed: this.#dice.below(2 ** 30), depth: 1 })
      : (undefined as RandomDesign | undefined);
  outputs: Wire[] = [...this.registers, ...this.wires, this.array.at(0), this.ram].map(({ width }) =>
    hdl.output(width),
  );

  build(): void {
    const dice = this.#dice;
    const { registers, wires, array, ram, child } = this;
    const make = new ExpressionMaker(dice, [...this.inputs, ...registers], array, ram);
    if (child) {
      for (const port of child.inputs) port.assign(make.ofWidth(port.width));
      make.pool.push(...child.outputs);
    }
    for (let done = 0; done < wires.length; ) {
      const group = wires.slice(done, done + 1 + dice.below(3));
      done += group.length;
      this.#drive(group, make);
      make.pool.push(...group);
    }
    this.#clock(make);
    const words = [
      array.at(make.ofWidth(hdl.indexBits(array.length))),
      ram.read(make.ofWidth(hdl.indexBits(ram.depth))),
    ];
    for (const [i, source] of [...registers, ...wires, ...words].entries()) this.outputs[i].assign(source);
  }

  #register(): Reg {
    const width = this.#dice.width();
    return hdl.reg(
      width,
      this.#dice.pick([{}, { init: this.#dice.value(width) }, { reset: this.#dice.value(width) }]),
    );
  }

  /** Random conditions around random picks of `actions`. */
  #statements(make: ExpressionMaker, actions: readonly (() => void)[], depth = 0): void {
    const dice = this.#dice;
    const nested = (): void => this.#statements(make, actions, depth + 1);
    for (let count = 1 + dice.below(3); count > 0; count--) {
      if (depth >= 2 || dice.chance(0.5)) {
        dice.pick(actions)();
      } else if (dice.chance(0.6)) {
        const chain = hdl.when(make.condition(), nested);
        while (dice.chance(0.3)) chain.elseWhen(make.condition(), nested);
        if (dice.chance(0.5)) chain.otherwise(nested);
      } else {
        const subject = dice.chance(0.85) ? make.ofWidth(1 + dice.below(3)) : make.any();
        const cases = hdl.switchOn(subject);
        const values = [...new Set(hdl.times(1 + dice.below(7), () => dice.value(subject.width)))];
        while (values.length > 0) cases.is(values.splice(0, 1 + dice.below(2)), nested);
        if (dice.chance(0.5)) cases.otherwise(nested);
      }
    }
  }

  #drive(group: readonly Wire[], make: ExpressionMaker): void {
    const assignments = group.map((wire) => () => wire.assign(make.ofWidth(wire.width)));
    if (group.length === 1) {
      assignments[0]();
      return;
    }
    hdl.comb(() => {
      for (const assign of assignments) assign();
      this.#statements(make, assignments);
    });
  }

  #clock(make: ExpressionMaker): void {
    const dice = this.#dice;
    const { clk, rst, array, ram } = this;
    const index = (length: number): Signal | number =>
      dice.chance(0.3) ? dice.below(length) : make.ofWidth(hdl.indexBits(length));
    const { width } = array.at(0);
    const writers = [
      ...this.registers.map((register) => () => register.next(make.ofWidth(register.width))),
      () => (dice.chance(0.1) ? array.every : array.at(index(array.length))).next(make.ofWidth(width)),
      () =>
        ram.write(index(ram.depth), make.ofWidth(ram.width), {
          byteEnable: dice.chance(0.5) ? make.ofWidth(dice.pick([1, 2, 4])) : undefined,
        }),
    ];
    while (writers.length > 0) {
      const group = writers.splice(0, 1 + dice.below(4));
      const onlyRegisters = writers.length >= 2;
      const varied = this.params.clocking === true;
      const edge =
        varied && dice.chance(0.3)
          ? hdl.negedge(clk)
          : hdl.posedge(varied && dice.chance(0.2) ? this.#dividedClock() : clk);
      hdl.always(
        edge,
        varied && onlyRegisters && dice.chance(0.3) ? { asyncReset: rst } : { reset: rst },
        () => {
          for (const write of group) {
            if (dice.chance(0.6)) hdl.when(make.condition(), write);
            else write();
          }
          this.#statements(make, group);
        },
      );
    }
  }

  #dividedClock(): Signal<1> {
    const half = hdl.named("half", hdl.reg(1, { init: 0 }));
    hdl.always(hdl.posedge(this.clk), () => half.next(half.not()));
    return half;
  }
}
