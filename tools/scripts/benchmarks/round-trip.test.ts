import { describe, expect, test } from "vitest";
import { elaborate, exportVerilog, importVerilog, Simulation } from "../../../hdl/index.ts";
import { pathOf } from "../../../hdl/netlist/walk.ts";
import { lacks } from "../../../hdl/testing/external.ts";
import { scratch } from "../../../hdl/testing/scratch.ts";
import { loadDesign } from "../../cli/load-design.ts";
import { endlessSession } from "./subjects.ts";

describe.skipIf(lacks("yosys"))("the benchmark's workload", () => {
  test("a core runs a program the same after export and import", async () => {
    const core = "tomasulo";
    const { simulation: original } = await endlessSession(core);
    const dut = importVerilog(scratch({ "core.v": exportVerilog(await loadDesign(core)) })("core.v"));
    const copy = new Simulation(dut);
    const { nets, memories, top } = elaborate(dut);
    const twins = new Map([...nets, ...memories].map((item) => [pathOf(item), item]));
    const ports = (direction) => original.netlist.top.nets.filter((net) => net.direction === direction);

    // The state after loading. An array may have become a vector of bits, or separate registers.
    for (const net of original.netlist.nets.filter(
      (each) => each.storage === "reg" && twins.has(pathOf(each)),
    ))
      copy.engine.set(twins.get(pathOf(net)), original.engine.get(net));
    for (const memory of original.netlist.memories) {
      const [path, twin] = [pathOf(memory), twins.get(pathOf(memory))];
      for (let i = 0; i < memory.depth; i++) {
        const word = original.engine.getWord(memory, i);
        if (twin?.depth) copy.engine.setWord(twin, i, word);
        else if (twin) copy.engine.set(twin, BigInt(copy.engine.get(twin)) | (BigInt(word) << BigInt(i)));
        else if (twins.has(`${path}_${i}`)) copy.engine.set(twins.get(`${path}_${i}`), word);
      }
    }
    for (const net of ports("input")) if (net.name !== "clk") dut[net.name].value = original.engine.get(net);
    copy.clock(dut.clk);

    const history = (simulation, outputs) =>
      Array.from({ length: 3000 }, () => {
        simulation.step(1);
        return outputs.map((net) => simulation.engine.get(net)).join();
      });
    const expected = history(original, ports("output"));
    expect(new Set(expected).size).toBeGreaterThan(500);
    expect(
      history(
        copy,
        top.nets.filter((net) => net.direction === "output"),
      ),
    ).toEqual(expected);
  }, 600_000);
});
