import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { elaborate, exportVerilog, importVerilog, Simulation } from "../../hdl/index.ts";
import { pathOf } from "../../hdl/netlist/walk.ts";
import { endlessSession } from "../benchmarks/subjects.ts";
import { lacks } from "../testing/external.ts";
import { loadDesign } from "./load-design.ts";
import { posedge, scratch } from "./testing/posedge.ts";

const fromRoot = (path) => join(import.meta.dirname, "../..", path);
const TWO = `module a (input x); endmodule
module b #(parameter W = 4, SEED = 0) (input [W-1:0] d, output [SEED[0]:0] q); assign q = d; endmodule`;

describe.skipIf(lacks("yosys"))("a Verilog file as the design", () => {
  test("ports lists those of the module that is named, with --set", async () => {
    const file = scratch({ "two.v": TWO })("two.v");
    const settings = ["--set", "W=12", "--set", "SEED=0x10000000000000001"];
    const { stdout } = await posedge(["ports", `${file}:b`, "--json", ...settings]);
    expect(JSON.parse(stdout)).toEqual([
      { name: "d", direction: "input", width: 12 },
      { name: "q", direction: "output", width: 2 },
    ]);
  });

  test.each([
    ["two.v", "choose the top one"],
    ["none.v", "no such file"],
    ["latch.v", "latch.v:2:1: inferred latch: q is"],
  ])("%s is a mistake of the user's", async (name, message) => {
    const at = scratch({
      "two.v": TWO,
      "latch.v": "module m (input a, output reg q);\nalways @* if (a) q = a; endmodule",
    });
    const { status, stderr } = await posedge(["ports", at(name)]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  test("check drives it", async () => {
    const files = ["hdl/bench/contract/testing/stream.ts", "tools/waves/fixtures/source.v"].map(fromRoot);
    const { status, stdout } = await posedge(["check", ...files, "--cycles", "200"]);
    expect([status, stdout]).toEqual([0, expect.stringContaining("PASS")]);
  });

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
