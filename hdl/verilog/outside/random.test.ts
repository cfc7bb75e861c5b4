import { afterEach, describe, expect, test, vi } from "vitest";
import { pathOf } from "../../netlist/walk.ts";
import { Simulation } from "../../sim/simulation.ts";
import { Dice } from "../../sim/testing/dice.ts";
import { RandomDesign } from "../../sim/testing/random-design.ts";
import { lacks } from "../../testing/external.ts";
import { trials } from "../../testing/trials.ts";
import { captured } from "./testing/designs.ts";

/** Every net and word after each of a seeded series of steps, with writes to registers and a force among them. */
function history(seed, engine) {
  const dut = new RandomDesign({ seed, clocking: seed % 2 === 0 });
  const simulation = new Simulation(dut, { engine });
  const { nets, memories } = simulation.netlist;
  const dice = new Dice(-seed);
  const owner = dut.child ?? dut;
  const stop = dice.pick(dut.wires);
  const forced = dice.pick([...owner.wires, ...owner.registers, ...owner.outputs, ...owner.inputs]);
  const forces = dice.chance(0.5) && !dut.inputs.includes(forced);
  simulation.clock(dut.clk);
  const steps = Array.from({ length: 12 }, (_, step) => {
    dut.rst.value = dice.chance(0.15);
    for (const port of dut.inputs) port.value = dice.value(port.width);
    if (step === 2) dut.registers[1].value = dice.value(dut.registers[1].width);
    if (step === 3) dut.array.at(0).value = dice.value(dut.array.at(0).width);
    if (forces && step === 4) simulation.force(forced, dice.value(forced.width));
    if (forces && step === 8) simulation.release(forced);
    const cycles = simulation.step(dice.pick([1, 1, 5]), dice.chance(0.3) ? [stop] : []);
    const words = memories.map((memory) => [
      pathOf(memory),
      Array.from({ length: memory.depth }, (_, address) => simulation.engine.getWord(memory, address)),
    ]);
    return {
      step,
      cycles,
      ...Object.fromEntries([...nets.map((net) => [pathOf(net), simulation.bitsOf(net)]), ...words]),
    };
  });
  simulation.close();
  return steps;
}

const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);

afterEach(() => void vi.unstubAllEnvs());

describe.each([
  ["icarus", ["iverilog", "vvp"], trials(4)],
  // Only in the soak, since each takes a C++ build or two.
  ["verilator", ["verilator", "c++"], trials(0.1) - 1],
])("%s", (engine, programs, count) => {
  test.skipIf(count === 0 || lacks(...programs)).each(seeds(count || 1))(
    "equals the compiled engine on random design %i",
    (seed) => {
      captured("warn");
      vi.stubEnv("CXXFLAGS", "-O0");
      const expected = history(seed, "compiled");
      for (const [step, actual] of history(seed, engine).entries()) expect(actual).toEqual(expected[step]);
    },
  );
});
