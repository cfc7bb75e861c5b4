import { expect, test } from "vitest";
import { trials } from "../../../tools/testing/trials.ts";
import { planDump } from "../../wave/variables.ts";
import { Simulation } from "../simulation.ts";
import { Dice } from "../testing/dice.ts";
import { RandomDesign } from "../testing/random-design.ts";

test("the compiled change writer lists just the values that changed, on random designs", () => {
  for (let seed = 0; seed < trials(12); seed++) {
    const dut = new RandomDesign({ seed });
    const simulation = new Simulation(dut);
    const { netlist, engine } = simulation;
    const { traced } = planDump(netlist, netlist.scopes);
    const write = engine.changeWriter(traced);
    const dice = new Dice(seed);
    simulation.clock(dut.clk);
    let before = [];
    for (let step = 0; step < 30; step++) {
      const port = dice.pick(dut.inputs);
      if (dice.chance(0.3)) port.value = dice.value(port.width);
      if (dice.chance(0.7)) simulation.advanceTo(simulation.time + 5);
      const written = Buffer.from(write()).toString().split("\n");
      const lines = traced.map(({ source, word, code }) => {
        const value = word === undefined ? engine.get(source) : engine.getWord(source, word);
        return source.width === 1 ? `${value}${code}` : `b${value.toString(2)} ${code}`;
      });
      expect(written.sort()).toEqual(["", ...lines.filter((line, i) => line !== before[i])].sort());
      before = lines;
    }
  }
});
