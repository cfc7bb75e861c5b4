import { afterEach, describe, expect, test, vi } from "vitest";
import { importVerilog, Simulation } from "../../index.ts";
import { lacks } from "../../testing/external.ts";
import { scratch } from "../../testing/scratch.ts";

/** It has a netlist, and a sensitivity list that sends it to Icarus. */
function started(line, options) {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const text = `module m (input clk, a, b, output reg y, output reg [3:0] n); always @(a) y = a & b;\n${line} endmodule`;
  const dut = importVerilog(scratch({ "m.v": text })("m.v"));
  const simulation = new Simulation(dut, options);
  return { dut, simulation, said: () => warn.mock.calls.flat().join("\n") };
}

describe.skipIf(lacks("yosys", "iverilog"))("a design with a netlist that goes to Icarus by itself", () => {
  afterEach(() => vi.restoreAllMocks());
  const COUNTER = "always @(posedge clk) n <= n + 1;";

  test("goes on from state of 0 when an X is read as a number", () => {
    const { dut, simulation, said } = started(COUNTER);
    simulation.clock(dut.clk);
    simulation.step(3);
    expect(dut.n.value).toBe(3);
    simulation.step(2);
    expect(dut.n.value).toBe(5);
    expect(said()).toMatch(/m\.n is X in Icarus .* { x: false }/);
    simulation.close();
  });

  test.each([
    ["has the clock's step from X, as under a Verilog testbench", {}, 3],
    ["has none when it starts from 0", { x: false }, 2],
    ["has none when Icarus is asked for", { engine: "icarus" }, 2],
  ])("%s", (_, options, falls) => {
    const { dut, simulation } = started("initial n = 0; always @(negedge clk) n <= n + 1;", options);
    simulation.clock(dut.clk);
    simulation.step(3);
    expect(dut.n.value).toBe(falls);
    simulation.close();
  });

  test.each([{ x: true }, { engine: "icarus" }])("keeps its X with %j", (options) => {
    const { dut, simulation } = started(COUNTER, options);
    expect(() => dut.n.value).toThrow("m.n is xxxx");
    simulation.close();
  });
});
