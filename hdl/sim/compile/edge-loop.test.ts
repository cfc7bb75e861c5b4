import { expect, test, vi } from "vitest";
import { always, input, Module, negedge, posedge, reg, times } from "../../lang/index.ts";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";
import { trials } from "../../testing/trials.ts";
import { importVerilog } from "../../verilog/reader/import.ts";
import { SimulationError } from "../errors.ts";
import { Simulation } from "../simulation.ts";
import { Dice } from "../testing/dice.ts";
import { RandomClocks } from "../testing/random-clocks.ts";

function stateOf({ netlist, engine, time, cycle }) {
  const words = netlist.memories.map((memory) => times(memory.depth, (i) => engine.getWord(memory, i)));
  return { time, cycle, nets: netlist.nets.map((net) => engine.get(net)), words };
}

/** The state, the lines printed and any failure, after each of a seeded series of runs. */
function history(seed, engine) {
  const dut = new RandomClocks({ seed });
  const dice = new Dice(seed + 1);
  const log = [];
  const simulation = new Simulation(dut, { engine, print: (line) => log.push([simulation.time, line]) });
  const { kernel } = simulation;
  // The greatest unit takes times past 32 bits.
  const unit = dice.pick([1, 1, 1, 2 ** 26, 2 ** 31]);
  for (const clock of dut.clocks)
    simulation.clock(clock, {
      period: unit * dice.pick([2, 3, 7, 10, 10]),
      offset: unit * dice.pick([0, 0, 4]),
    });
  const forced = dice.chance(0.3) && dice.pick([...dut.clocks, ...dut.registers]);
  const wakers = kernel.wakeList(dut.rare.map((signal) => simulation.netOf(signal, "")));
  for (let step = 0; step < 8; step++) {
    try {
      dut.rst.value = dice.chance(0.1);
      dut.data.value = dice.below(256);
      if (forced && step === 3) simulation.force(forced, 1);
      if (forced && step === 5) simulation.release(forced);
      const end = simulation.time + unit * dice.below(100);
      dice.pick([
        () => simulation.step(1 + dice.below(12)),
        () => simulation.step(12, [dice.pick(dut.rare)]),
        () => simulation.advanceTo(end),
        () => dut.rare.some(({ value }) => value) || kernel.advanceTo(end, wakers),
      ])();
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      log.push(error.message);
      if (error.message.includes("keeps triggering")) break;
    }
    log.push(stateOf(simulation));
  }
  return log;
}

test("the edge loop equals the interpreter on random clocks, resets, stops, prints and assertions", () => {
  for (let seed = 0; seed < trials(60); seed++)
    expect(history(seed, "compiled"), `seed ${seed}`).toEqual(history(seed, "interpreter"));
});

class Ripple extends Module {
  clk = input(1);
  bits = times(this.params.length, () => reg(1, { init: 0 }));
  build() {
    for (const [i, bit] of this.bits.entries())
      always(i === 0 ? posedge(this.clk) : negedge(this.bits[i - 1]), () => bit.next(bit.not()));
  }
}

test.each([
  [32, true],
  [33, false],
])("a ripple counter of %i bits carries through them all", (length, inLoop) => {
  const dut = new Ripple({ length });
  const simulation = new Simulation(dut);
  simulation.clock(dut.clk);
  const count = () => dut.bits.reduce((sum, bit, i) => sum + bit.value * 2 ** i, 0);
  const calls = vi.spyOn(simulation.engine, "run");
  for (const cycles of [10, 10_000]) {
    for (const bit of dut.bits) while (bit.value === 0) bit.value = 1;
    calls.mockClear();
    simulation.step(cycles);
    expect(count()).toBe(cycles - 1);
  }
  expect(calls.mock.calls.length < 1000).toBe(inLoop);
});

test.skipIf(lacks("yosys"))("a latch gates a clock, and another holds data, as on the interpreter", () => {
  const file = scratch({
    "gated.v": `module gated(input clk, output reg [7:0] count = 0, output reg [7:0] sum = 0);
      reg [7:0] random = 1, held = 0;
      reg enable = 0;
      wire gated_clk = clk & enable;
      always @(posedge clk) random <= {random[6:0], ^(random & 8'hb8)};
      always @* if (!clk) enable = random[0];
      always @* if (clk && random[1]) held = random;
      always @(posedge gated_clk) count <= count + 1;
      always @(negedge clk) sum <= sum + held;
    endmodule`,
  })("gated.v");
  const [compiled, interpreted] = ["compiled", "interpreter"].map((engine) => {
    const dut = importVerilog(file);
    const simulation = new Simulation(dut, { engine, x: false });
    simulation.clock(dut.clk);
    const states = times(5, () => {
      simulation.step(51);
      return stateOf(simulation);
    });
    // A maximal sequence of 8 bits has 128 ones.
    expect(dut.count.value).toBe(128);
    return states;
  });
  expect(compiled).toEqual(interpreted);
});
