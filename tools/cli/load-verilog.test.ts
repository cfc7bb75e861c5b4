import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacks } from "../../hdl/testing/external.ts";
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
    ["typo.v", "typo.v:2"],
  ])("%s is a mistake of the user's", async (name, message) => {
    const at = scratch({
      "two.v": TWO,
      "typo.v": "module m (input a, output q);\nassign q = a & bb; endmodule",
    });
    const { status, stderr } = await posedge(["ports", at(name)]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  const PROJECT = {
    "rtl/top.v":
      '`include "sizes.vh"\nmodule top (input [`W-1:0] d, output [`OUT-1:0] q); leaf u (d[0], q[0]); endmodule',
    "rtl/leaf.v": "module leaf (input a, output y); assign y = a; endmodule",
    "rtl/spare.v": "module spare (input unused); endmodule",
    "inc/sizes.vh": "`define OUT 3",
    "all.f": "+incdir+inc +define+W=2 rtl/top.v rtl/leaf.v",
  };

  test.each([
    ["rtl/top.v rtl/leaf.v -I inc -D W=5", 5],
    ["rtl --top top -Iinc -DW", 1],
    ["-f all.f", 2],
    ["all.f -D W=7", 7],
  ])("a project is given as %s", async (line, width) => {
    const at = scratch(PROJECT);
    const args = line.split(" ").map((word) => word.replace(/(rtl|inc|all).*/, at));
    const { stdout } = await posedge(["ports", ...args, "--json"]);
    expect(JSON.parse(stdout).map((port) => port.width)).toEqual([width, 3]);
  });

  test.each([
    ["", "give a design"],
    ["fifo -D A", "-D is for Verilog files"],
    ["a.v fifo", "fifo is not a Verilog file"],
    ["a.v:x --top y", "one top module, not y and x"],
    ["a.v -D 1=2", "NAME or NAME=value"],
    ["a.v -I nowhere", "-I nowhere: there is no such folder"],
    ["fifo --engine spice", "compiled, interpreter, icarus, verilator"],
  ])("ports %s is bad usage", async (line, message) => {
    const { status, stderr } = await posedge(["ports", ...line.split(" ").filter(Boolean)]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  test.skipIf(lacks("iverilog", "vvp"))("check drives it on Icarus", async () => {
    const files = ["hdl/bench/contract/testing/stream.ts", "tools/cli/check/fixtures/source.v"].map(fromRoot);
    const args = ["check", ...files, "--cycles", "200", "--json"];
    const [compiled, icarus] = [await posedge(args), await posedge([...args, "--engine", "icarus"])];
    expect([icarus.status, icarus.stdout]).toEqual([0, compiled.stdout]);
  });

  test("check drives it", async () => {
    const files = ["hdl/bench/contract/testing/stream.ts", "tools/cli/check/fixtures/source.v"].map(fromRoot);
    const { status, stdout } = await posedge(["check", ...files, "--cycles", "200"]);
    expect([status, stdout]).toEqual([0, expect.stringContaining("PASS")]);
  });
});
