import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "../../bench/testing/benches.ts";
import { always, assert, input, Module, output, outputReg, posedge, VcdWriter } from "../../index.ts";
import { trials } from "../../testing/trials.ts";
import { planDump } from "../../wave/variables.ts";
import { Simulation } from "../simulation.ts";
import { Dice } from "../testing/dice.ts";
import { RandomDesign } from "../testing/random-design.ts";

test.each([true, false])("a step lists just the values that changed, with shared codes: %s", (shared) => {
  for (let seed = 0; seed < trials(12); seed++) {
    const dut = new RandomDesign({ seed });
    const simulation = new Simulation(dut);
    const { netlist, engine } = simulation;
    const { traced } = planDump(netlist, netlist.scopes, shared);
    const formatter = engine.stepFormatter(traced);
    const dice = new Dice(seed);
    simulation.clock(dut.clk);
    let before = [];
    for (let step = 0; step < 30; step++) {
      const port = dice.pick(dut.inputs);
      if (dice.chance(0.3)) port.value = dice.value(port.width);
      if (dice.chance(0.7)) simulation.advanceTo(simulation.time + 5);
      const time = step * 2 ** step * 12_345;
      const written = Buffer.from(formatter.step(time)).toString().split("\n");
      const lines = traced.map(({ source, word, code }) => {
        const value = word === undefined ? engine.get(source) : engine.getWord(source, word);
        return source.width === 1 ? `${value}${code}` : `b${value.toString(2)} ${code}`;
      });
      const changed = lines.filter((line, i) => line !== before[i]);
      expect(written[0]).toBe(changed.length > 0 ? `#${time}` : "");
      expect(written.slice(1, -1).sort()).toEqual(changed.sort());
      before = lines;
    }
  }
});

test("a dump that runs its own cycles holds what the interpreter's does, on random designs", () => {
  for (let seed = 0; seed < trials(10); seed++) {
    const [compiled, interpreted] = ["compiled", "interpreter"].map((engine) => {
      const [dut, path, dice] = [new RandomDesign({ seed }), scratch("random.vcd"), new Dice(seed)];
      const simulation = new Simulation(dut, { engine });
      const writer = new VcdWriter(simulation, path, { view: false });
      simulation.clock(dut.clk);
      for (let round = 0; round < 6; round++) {
        for (const port of dut.inputs) port.value = dice.value(port.width);
        simulation.step(3);
      }
      writer.close();
      return sortedSteps(path);
    });
    expect(compiled, `seed ${seed}`).toEqual(interpreted);
  }
});

function sortedSteps(path) {
  return readFileSync(path, "utf8")
    .split(/^(?=#)/m)
    .map((step) => step.split("\n").sort().join());
}

class Mixer extends Module {
  clk = input(1);
  seed = input(32);
  count = outputReg(16);
  noise = outputReg(100);
  due = output(1);
  gated = output(1);

  build() {
    const { clk, seed, count, noise, due, gated } = this;
    due.assign(count.slice(9, 0).eq(700));
    gated.assign(this.params.readsClock ? clk.and(count.bit(1)) : count.bit(1));
    always(posedge(clk), () => {
      count.next(count.add(1));
      noise.next(noise.shl(7).add(noise.shr(3)).add(seed.zeroExtend(100)).xor(gated.zeroExtend(100)));
      assert(count.ne(6000), "counted too far");
    });
  }
}

/** Long runs, with stops, pokes, a force and a failed assertion. */
function dumpOfLongRuns(engine, readsClock, window) {
  const [dut, path] = [new Mixer({ readsClock }), scratch("long.vcd")];
  const simulation = new Simulation(dut, { engine });
  const writer = new VcdWriter(simulation, path, { view: false, ...window });
  simulation.clock(dut.clk, { period: 7, offset: 2 });
  dut.seed.value = 0x9e37_79b9;
  expect(simulation.step(2000, [dut.due])).toBe(700);
  dut.seed.value = 0x7f4a_7c15;
  simulation.advanceTo(simulation.time + 72);
  simulation.force(dut.due, 1);
  simulation.step(10);
  simulation.release(dut.due);
  expect(() => simulation.step(10_000)).toThrow("counted too far");
  expect(simulation.cycle).toBe(6001);
  writer.close();
  return sortedSteps(path);
}

test.each([
  [false, {}],
  [true, {}],
  [false, { from: 100, to: 30_002 }],
])("cycles that the dump runs itself come out as the interpreter's (%s, %o)", (readsClock, window) => {
  expect(dumpOfLongRuns("compiled", readsClock, window)).toEqual(
    dumpOfLongRuns("interpreter", readsClock, window),
  );
});
