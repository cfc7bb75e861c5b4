import * as hdl from "../../lang/index.ts";
import { Dice } from "./dice.ts";

/** Comes to rest a few cycles after its input does, in each of the ways that state can be written. */
class Settling extends hdl.Module {
  dice = new Dice(this.params.seed);
  clk = hdl.input(1);
  word = hdl.input(8);
  stages = hdl.times(this.params.depth ?? 3, () => hdl.reg(this.dice.pick([8, 40, 70]), { init: 0 }));
  left = hdl.reg(3, { init: 0 });
  array = hdl.regArray(4, 8, { init: 0 });
  result = hdl.output(8);

  build() {
    const { dice, word, stages, left, array } = this;
    hdl.always(hdl.posedge(this.clk), () => {
      let last = word;
      for (const stage of stages) {
        stage.next(
          last
            .repeat(9)
            .slice(stage.width - 1, 0)
            .mul(37)
            .add(dice.below(99)),
        );
        last = stage.slice(stage.width - 1, stage.width - 8).xor(stage.slice(7, 0));
      }
      hdl.when(left.ne(word.slice(2, 0)), () => {
        left.next(left.add(1));
        dice.pick([array.every, array.at(1), array.at(left.slice(1, 0))]).next(last.add(array.at(0)));
      });
      if (this.params.depth) return;
      if (dice.chance(0.1)) hdl.when(word.slice(2, 0).eq(5), () => hdl.display("%d", left));
      if (dice.chance(0.1)) hdl.assert(last.slice(3, 0).ne(5), "not 5");
    });
    this.result.assign(
      stages
        .at(-1)
        .slice(7, 0)
        .xor(array.at(word.slice(1, 0))),
    );
  }
}

/** Gives new words now and then to modules that read them, a memory, or each other. */
export class MostlyAtRest extends hdl.Module {
  clk = hdl.input(1);
  rst = hdl.input(1);
  inputs = [hdl.input(8)];
  count = hdl.reg(16, { init: 0 });
  ram = hdl.memory(4, 8, { init: 0 });
  units = hdl.times(
    this.params.units,
    (i) => new Settling({ seed: 99 * this.params.seed + i, depth: this.params.depth }),
  );

  get wires() {
    return [this.units[0].result];
  }

  get registers() {
    return [this.units[0].left];
  }

  build() {
    const dice = new Dice(this.params.seed);
    const { count, ram } = this;
    hdl.always(hdl.posedge(this.clk), () => {
      count.next(count.add(1));
      hdl.when(count.slice(this.params.depth ? 8 : 3, 0).eq(0), () =>
        ram.write(count.slice(5, 4), count.slice(11, 4).mul(77)),
      );
    });
    const words = [this.inputs[0], ram.read(1), ram.read(count.slice(9, 8)), count.slice(15, 8)];
    for (const unit of this.units) {
      unit.word.assign(dice.pick(words));
      if (!this.params.depth) words.push(unit.result);
    }
  }
}
