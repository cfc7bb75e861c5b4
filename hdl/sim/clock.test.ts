import { expect, test } from "vitest";
import { input, Module, output, Simulation, times } from "../index.ts";

class Follower extends Module {
  clk = input(1);
  level = output(1);
  build() {
    this.level.assign(this.clk);
  }
}

test.each([
  [{ period: 4 }, "001100110011"],
  [{ period: 5 }, "000110001100"],
  [{ period: 3, offset: 2 }, "000010010010"],
])("a clock with %o is low first, and for the longer part of an odd period", (options, levels) => {
  const dut = new Follower();
  const simulation = new Simulation(dut);
  simulation.clock(dut.clk, options);
  const seen = times(levels.length, (time) => {
    simulation.advanceTo(time);
    return dut.level.value;
  });
  expect(seen.join("")).toBe(levels);
});
