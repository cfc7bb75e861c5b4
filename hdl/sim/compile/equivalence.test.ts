import fc from "fast-check";
import { expect, test } from "vitest";
import { pathOf } from "../../netlist/walk.ts";
import { trials } from "../../testing/trials.ts";
import { Simulation } from "../simulation.ts";
import { ControlDesign } from "../testing/control-design.ts";
import { Dice } from "../testing/dice.ts";
import { RandomDesign } from "../testing/random-design.ts";

/** Every net and word after each of a seeded series of steps, some of many cycles and some that stop early. */
function history(seed, clocking, engine) {
  const dut = new RandomDesign({ seed, clocking });
  const simulation = new Simulation(dut, { engine });
  const { netlist } = simulation;
  const dice = new Dice(seed + 1);
  const stop = dice.pick(dut.wires);
  const forced = dice.pick([...dut.wires, ...dut.registers]);
  const forces = dice.chance(0.2);
  simulation.clock(dut.clk);
  return Array.from({ length: 12 }, (_, step) => {
    dut.rst.value = dice.chance(0.1);
    for (const port of dut.inputs) port.value = dice.value(port.width);
    if (forces && step === 4) simulation.force(forced, dice.value(forced.width));
    if (forces && step === 8) simulation.release(forced);
    const cycles = simulation.step(dice.pick([1, 1, 3]), dice.chance(0.3) ? [stop] : []);
    const nets = netlist.nets.map((net) => [pathOf(net), simulation.engine.get(net)]);
    const words = netlist.memories.map((memory) => [
      pathOf(memory),
      Array.from({ length: memory.depth }, (_, address) => simulation.engine.getWord(memory, address)),
    ]);
    return { step, cycles, ...Object.fromEntries([...nets, ...words]) };
  });
}

test.each([
  ["one rising clock", false, 60],
  ["both edges, divided clocks and asynchronous resets", true, 30],
])("the compiled engine equals the interpreter on random designs with %s", (_, clocking, count) => {
  fc.assert(
    fc.property(fc.noBias(fc.noShrink(fc.nat())), (seed) => {
      const expected = history(seed, clocking, "interpreter");
      for (const [step, actual] of history(seed, clocking, "compiled").entries())
        expect(actual).toEqual(expected[step]);
    }),
    { seed: 2026, numRuns: trials(count) },
  );
});

test("so it does on control logic, with cycles in bulk between its own resets", () => {
  for (let seed = 0; seed < trials(2); seed++) {
    const [actual, expected] = ["compiled", "interpreter"].map((engine) => {
      const dut = new ControlDesign({ seed });
      const log = [];
      const simulation = new Simulation(dut, { engine, print: (line) => log.push([simulation.time, line]) });
      // An observer has every edge visited by itself.
      if (engine === "interpreter") simulation.observers.add({ sample() {} });
      simulation.clock(dut.clk);
      for (const cycles of [1, 200, 63, 1, 1, 100]) {
        simulation.step(cycles);
        log.push(simulation.netlist.nets.map((net) => simulation.engine.get(net)));
      }
      if (engine === "compiled") expect(simulation.kernel.bulkUntil).toBeGreaterThan(simulation.time);
      return log;
    });
    expect(actual, `seed ${seed}`).toEqual(expected);
  }
});
