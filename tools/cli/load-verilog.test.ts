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

  test("check drives it", async () => {
    const files = ["hdl/bench/contract/testing/stream.ts", "tools/cli/check/fixtures/source.v"].map(fromRoot);
    const { status, stdout } = await posedge(["check", ...files, "--cycles", "200"]);
    expect([status, stdout]).toEqual([0, expect.stringContaining("PASS")]);
  });
});
