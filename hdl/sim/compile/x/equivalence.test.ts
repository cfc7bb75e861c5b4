import { expect, onTestFinished, test } from "vitest";
import { always, input, Module, memory, posedge, reg, times, when } from "../../../lang/index.ts";
import { pathOf } from "../../../netlist/walk.ts";
import { lacks } from "../../../testing/external.ts";
import { scratch } from "../../../testing/scratch.ts";
import { trials } from "../../../testing/trials.ts";
import { importVerilog } from "../../../verilog/reader/import.ts";
import { SimulationError } from "../../errors.ts";
import { digitsOf, firstUnknown, fromBits, toBits } from "../../logic.ts";
import { Simulation } from "../../simulation.ts";
import { Dice } from "../../testing/dice.ts";
import { RandomClocks } from "../../testing/random-clocks.ts";
import { RandomDesign } from "../../testing/random-design.ts";
import { explainUnknown } from "../../unknowns.ts";
import { Edges } from "./assumptions.ts";

const LOADED = { source: () => "the test", through: [] };

/** The digits of every net and word, with the history of the first X in each. */
function stateOf({ netlist, engine: { x } }) {
  const shown = (value, width) => {
    const unknown = firstUnknown(value);
    return digitsOf(value, width) + (unknown ? `; ${explainUnknown(unknown)}` : "");
  };
  return Object.fromEntries([
    ...netlist.nets.map((net) => [pathOf(net), shown(x.net(net), net.width)]),
    ...netlist.memories.map((ram) => [
      pathOf(ram),
      times(ram.depth, (i) => shown(x.word(ram, i), ram.width)),
    ]),
  ]);
}

/** X soon floods a random design, so most of its state is given known values again and again, and some words a few X. */
function scrub({ netlist, engine }, dice) {
  const share = dice.pick([0, 0.7, 0.95]);
  for (const net of netlist.nets)
    if (net.storage === "reg" && net.width > 1 && dice.chance(share)) engine.set(net, dice.value(net.width));
  for (const ram of netlist.memories) {
    for (let at = 0; at < ram.depth; at++) {
      if (!dice.chance(share)) continue;
      const bits = [...toBits(dice.value(ram.width), ram.width)];
      if (dice.chance(0.3)) bits[dice.below(dice.chance(0.5) ? ram.width : Math.min(3, ram.width))] = LOADED;
      engine.x.setWord(ram, at, fromBits(bits));
    }
  }
}

function history(dut, { clocks, inputs, stop, forced }, seed, engine) {
  const log = [];
  const dice = new Dice(seed + 1);
  const simulation = new Simulation(dut, { engine, x: true, print: (line) => log.push(line) });
  for (const [i, clock] of clocks.entries()) simulation.clock(clock, { period: 10 + 4 * i });
  const forces = forced && dice.chance(0.2);
  for (let step = 0; step < 8; step++) {
    try {
      scrub(simulation, dice);
      if (dut.rst) dut.rst.value = dice.chance(0.1);
      for (const port of inputs) port.value = dice.value(port.width);
      if (forces && step === 3) simulation.force(forced, dice.value(forced.width));
      if (forces && step === 5) simulation.release(forced);
      log.push(stateOf(simulation), simulation.step(dice.pick([1, 1, 3]), dice.chance(0.3) ? [stop] : []));
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      log.push(error.message);
    }
    log.push(stateOf(simulation));
  }
  return log;
}

/** The seeds in `also` have each shown a fault. */
function compare(count, make, ports, also = []) {
  const usual = { ...Edges };
  onTestFinished(() => void Object.assign(Edges, usual));
  for (const seed of [...Array(count).keys(), ...also]) {
    // Every other design guesses from its first edges which state stays known, and so is often wrong.
    Object.assign(Edges, seed % 2 ? { beforeGuessing: 0, watched: 1 } : usual);
    const [actual, expected] = ["compiled", "interpreter"].map((engine) => {
      const dut = make(seed);
      return history(dut, ports(dut, new Dice(seed + 2)), seed, engine);
    });
    for (const [i, entry] of expected.entries()) expect(actual[i], `seed ${seed}, entry ${i}`).toEqual(entry);
    expect(actual.length).toBe(expected.length);
  }
}

test("compiled code has the interpreter's X, and its histories, on random designs", () =>
  compare(
    trials(10),
    (seed) => new RandomDesign({ seed, clocking: seed % 3 === 2 }),
    (dut, dice) => ({
      clocks: [dut.clk],
      inputs: dut.inputs,
      stop: dice.pick(dut.wires),
      forced: dice.pick([...dut.wires, ...dut.registers]),
    }),
    [39, 95],
  ));

test("so it has with random clocks, prints and assertions", () =>
  compare(
    trials(20),
    (seed) => new RandomClocks({ seed }),
    (dut) => ({ clocks: dut.clocks, inputs: [dut.data], stop: dut.rare[0], forced: dut.registers[0] }),
    [202, 504],
  ));

test.skipIf(lacks("yosys"))("so it has with latches", () => {
  const file = scratch({
    "held.v": `module held(input clk, input [3:0] d, output reg [3:0] q, output reg [3:0] kept, output reg [3:0] early);
      reg [3:0] ram [0:3];
      always @* if (ram[d[1:0]][0]) kept = d;
      always @* if (!clk) early = kept ^ ram[0];
      always @(posedge clk) begin q <= early; if (d[3]) ram[kept[1:0]] <= d; end
    endmodule`,
  })("held.v");
  compare(
    2,
    () => importVerilog(file),
    (dut) => ({ clocks: [dut.clk], inputs: [dut.d], stop: dut.q }),
  );
});

test("a known value that overrides an X in one edge leaves none, in code that has guessed there are none", () => {
  class Overridden extends Module {
    clk = input(1);
    leak = input(1);
    unset = reg(4);
    held = reg(4, { init: 0 });
    ram = memory(2, 4, { init: () => 0 });
    build() {
      always(posedge(this.clk), () => {
        when(this.leak, () => {
          this.unset.next(this.unset);
          this.held.next(this.unset);
          this.ram.write(0, this.unset);
        });
        when(this.leak.or(this.held.eq(9)), () => {
          this.held.next(5);
          this.ram.write(0, 6);
        });
      });
    }
  }
  const dut = new Overridden();
  const simulation = new Simulation(dut, { x: true });
  simulation.clock(dut.clk);
  simulation.step(2 * (Edges.beforeGuessing + Edges.watched));
  dut.leak.value = 1;
  simulation.step();
  expect([dut.held.value, dut.ram.read(0).value]).toEqual([5, 6]);
});

test("a run that is too long to do again says how to trace its X", () => {
  class Stuck extends Module {
    clk = input(1);
    count = reg(8);
    build() {
      always(posedge(this.clk), () => this.count.next(this.count.add(1)));
    }
  }
  const dut = new Stuck();
  const simulation = new Simulation(dut, { x: true });
  simulation.clock(dut.clk);
  simulation.step(100);
  expect(() => dut.count.value).toThrow(/the X comes from Stuck.count .* without a reset/);
  simulation.step(40_000_000);
  expect(() => dut.count.value).toThrow(/is xxxxxxxx; .* too far back .* engine: "interpreter"/);
});
