/**
 * A seeded design in the style of a processor's control: a decoder of words from a small program, many registers that
 * read one another, a register file, coin tosses that enable them, and modes, settings and a reset of its own that seldom
 * change.
 */
import * as hdl from "../../lang/index.ts";
import { Dice } from "./dice.ts";

const WIDTHS = [1, 1, 1, 3, 8, 12, 32, 40, 70];

export class ControlDesign extends hdl.Module {
  dice = new Dice(this.params.seed);
  fileWidth = this.dice.pick([5, 32, 128]);
  clk = hdl.input(1);
  rst = hdl.input(1);
  inputs = [hdl.input(1), hdl.input(4)];
  noise = hdl.reg(32, { init: 1 });
  count = hdl.reg(16, { init: 0 });
  program = hdl.memory(64, 32, { init: () => this.dice.below(2 ** 32) });
  instruction = hdl.reg(32, { init: 0 });
  modes = hdl.times(4, () => hdl.reg(this.dice.pick([1, 2, 70]), { init: 0 }));
  settings = hdl.times(3, () => hdl.reg(12, { init: 0 }));
  unused = hdl.regArray(4, 8, { init: 0 });
  registers = hdl.times(60, () => hdl.reg(this.dice.pick(WIDTHS), { init: 0 }));
  file = hdl.times(this.dice.pick([4, 7, 8]), () => hdl.reg(this.fileWidth, { init: 0 }));
  wires = [hdl.wire(1)];
  clear = hdl.reg(1, { init: 0 });
  cleared = hdl.reg(16, { reset: 0 });

  build() {
    const { dice, noise, count, instruction, modes, registers } = this;
    const fitted = (value, width) => value.repeat(Math.ceil(width / value.width)).truncate(width);
    const field = (width) => {
      const low = dice.below(33 - width);
      return instruction.slice(low + width - 1, low);
    };
    const test = () => field(3).eq(dice.below(8));
    const decoded = hdl.times(8, () => test().or(test()).or(test().and(test())));
    const seldom = () => count.slice(9, 0).eq(dice.below(1024));
    const mode = () => dice.pick([...modes, ...this.inputs, this.unused.at(noise.slice(1, 0))]).any();
    const coin = () => noise.bit(dice.below(32));
    const condition = () =>
      dice.pick([coin, coin, mode, () => dice.pick(decoded), () => mode().and(value(8).lt(value(8)))])();
    const fromFile = () => {
      const words = [...(dice.chance(0.5) ? [hdl.constant(this.fileWidth, 1)] : []), ...this.file];
      return hdl.select(field(hdl.indexBits(words.length)), words);
    };
    const part = () =>
      hdl
        .cat(noise, count, instruction)
        .shr(
          field(3)
            .zeroExtend(7)
            .mul(dice.pick([8, 13])),
        )
        .truncate(13);
    const setting = () =>
      hdl
        .times(dice.pick([2, 8]), () => dice.pick([...this.settings, ...this.inputs]))
        .reduce((mixed, each) => mixed.mul(5).truncate(12).xor(fitted(each, 12)), this.settings[0]);
    const operand = (width) =>
      fitted(
        dice.pick([
          ...registers,
          this.cleared,
          this.cleared,
          fromFile(),
          fromFile(),
          part(),
          setting(),
          noise,
          field(12).add(field(12)),
        ]),
        width,
      );
    const value = (width) =>
      dice.chance(0.2)
        ? fitted(dice.pick(modes), width).and(operand(width).add(operand(width)).xor(operand(width)))
        : operand(width).xor(operand(width).add(1));
    // As in a design that works out each register's next value as a wire.
    const nextOf = (register, depth) => {
      const option = () => (dice.chance(0.4) ? register : nextOf(register, depth - 1));
      if (depth === 0 || dice.chance(0.4)) return value(register.width);
      return dice.chance(0.5)
        ? hdl.mux(condition(), option(), option())
        : hdl.select(noise.slice(9, 8), hdl.times(4, option));
    };
    const assign = () => {
      const register = dice.pick(registers);
      register.next(nextOf(register, 2));
    };
    const some = (depth) => () => {
      for (let i = dice.below(2); i >= 0; i--)
        if (depth === 0 || dice.chance(0.5)) assign();
        else hdl.when(condition(), some(depth - 1)).otherwise(some(depth - 1));
    };

    this.wires[0].assign(seldom().and(coin()));
    hdl.always(hdl.posedge(this.clk), () => {
      noise.next(noise.mul(1_664_525).add(1_013_904_223).xor(noise.shr(13)));
      count.next(count.add(1));
      // Now and then a word from nowhere, so that tables lose entries too.
      instruction.next(hdl.mux(coin().and(coin()), noise, this.program.read(noise.slice(25, 20))));
      for (const each of modes) {
        // The first store is overridden in most cycles.
        if (dice.chance(0.5)) each.next(1);
        hdl
          .when(seldom(), () => each.next(operand(each.width)))
          .elseWhen(coin().or(Number(dice.chance(0.8))), () => each.next(0));
      }
      for (const each of this.settings) {
        const write = () => each.next(noise.slice(23, 12));
        hdl.when(noise.slice(15, 11).eq(dice.below(32)), write).otherwise(() => hdl.when(seldom(), write));
      }
      hdl.when(seldom(), () => this.unused.at(noise.slice(5, 4)).next(noise.slice(7, 0)));
      hdl.when(coin(), () => this.unused.at(count.slice(1, 0)).next(0));
      for (const register of [...this.file, ...registers])
        hdl.when(condition(), () => register.next(nextOf(register, 1)));
      for (let i = 0; i < 10; i++) hdl.when(condition(), some(2));
      for (const register of registers.slice(0, 8)) {
        hdl
          .switchOn(noise.slice(9, 8))
          .is(1, () => register.next(0))
          .is(2, assign);
        hdl.when(coin(), () => register.next(operand(register.width)));
      }
      hdl.when(seldom(), () => hdl.display("%d", this.cleared));
      this.clear.next(seldom().or(count.slice(5, 0).eq(7).and(count.bit(8))));
    });
    hdl.always(hdl.posedge(this.clk), { asyncReset: this.clear }, () =>
      this.cleared.next(this.cleared.add(operand(16))),
    );
  }
}
