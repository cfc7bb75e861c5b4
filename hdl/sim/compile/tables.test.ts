import { expect, test } from "vitest";
import * as hdl from "../../lang/index.ts";
import { trials } from "../../testing/trials.ts";
import { Simulation } from "../simulation.ts";
import { Dice } from "../testing/dice.ts";

/** One list of constants, as a select, as a switch of a wire and as switches of registers. */
class Tables extends hdl.Module {
  clk = hdl.input(1);
  index = hdl.input(this.params.bits);
  selected = hdl.output(this.params.width);
  switched = hdl.output(this.params.width);
  registered = hdl.reg(this.params.width);
  defaulted = hdl.reg(this.params.width);

  build() {
    const { width, entries, otherwise } = this.params;
    const cases = (give) => {
      const chain = hdl.switchOn(this.index);
      for (const [key, value] of entries) chain.is(key, () => give(value));
      chain.otherwise(() => give(otherwise));
    };
    const options = [...entries.values()].map((value) => hdl.constant(width, value));
    this.selected.assign(hdl.select(this.index.slice(hdl.indexBits(options.length) - 1, 0), options));
    hdl.always(hdl.posedge(this.clk), () => {
      this.defaulted.next(otherwise); // on purpose
      const chain = hdl.switchOn(this.index);
      for (const [key, value] of entries) chain.is(key, () => this.defaulted.next(value));
    });
    hdl.comb(() => cases((value) => this.switched.assign(value)));
    hdl.always(hdl.posedge(this.clk), () => cases((value) => this.registered.next(value)));
  }
}

test("random tables give their entries, whether full, sparse, narrow or wide", () => {
  for (let seed = 0; seed < trials(40); seed++) {
    const dice = new Dice(seed);
    const [bits, width] = [dice.pick([2, 4, 8, 9, 12, 32]), dice.width()];
    const used = dice.chance(0.3) ? 1 + dice.below(width) : width;
    const range = Math.min(2 ** bits, dice.pick([4, 40, 256, 300, 2 ** 32]));
    const keys = hdl.times(Math.min(range, dice.pick([4, 20, 256])), (i) =>
      i < 3 || seed % 2 ? i : dice.below(range),
    );
    if (dice.chance(0.2)) keys.push(2 ** bits - 1);
    const entries = new Map(keys.map((key) => [key, dice.value(used)]));
    const otherwise = dice.value(used);
    const dut = new Tables({ bits, width, entries, otherwise });
    const simulation = new Simulation(dut);
    simulation.clock(dut.clk);
    const options = [...entries.values()];
    for (const index of [...keys.flatMap((key) => [key, (key + 1) % 2 ** bits]), 2 ** bits - 1]) {
      dut.index.value = index;
      simulation.step();
      const entry = entries.get(index) ?? otherwise;
      expect(
        [dut.selected, dut.switched, dut.registered, dut.defaulted].map(({ value }) => BigInt(value)),
        `seed ${seed}, index ${index}`,
      ).toEqual([options[index % 2 ** hdl.indexBits(options.length)] ?? 0n, entry, entry, entry]);
    }
  }
});
