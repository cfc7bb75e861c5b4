import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { lacks } from "../../hdl/testing/external.ts";
import { posedge, scratch } from "./testing/posedge.ts";

const texts = (svg: string) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);

test("draws a design from the catalogue, to a file or to stdout", async () => {
  const path = scratch()("fifo.svg");
  const args = ["diagram", "fifo", "--set", "depth=4", "--hide", "flush,full", "--hide", "empty"];
  expect(await posedge([...args, "-o", path])).toEqual({ status: 0, stdout: "", stderr: "" });
  const svg = readFileSync(path, "utf8");
  expect(texts(svg)).toEqual(expect.arrayContaining(["slots", "4 × 32", "not shown: flush, full, empty"]));
  expect((await posedge(args)).stdout).toBe(svg);
});

test("draws imported Verilog, by the names of its own wires", async () => {
  const source = `
    module adder(input [7:0] a, b, output [7:0] y); assign y = a + b; endmodule
    module top(input tick, input clear_n, input [7:0] step, output reg [7:0] total);
      wire [7:0] sum;
      adder add(.a(total), .b(step), .y(sum));
      always @(posedge tick or negedge clear_n) if (!clear_n) total <= 0; else total <= sum;
    endmodule`;
  const { stdout } = await posedge(["diagram", `${scratch({ "top.v": source })("top.v")}:top`]);
  expect(texts(stdout)).toEqual(expect.arrayContaining(["step", "add", "adder", "sum", "total"]));
  expect(stdout).not.toMatch(/tick|clear_n/);
});

test.skipIf(lacks("iverilog", "vvp"))(
  "Verilog without a netlist is drawn from its source, and a note says why",
  async () => {
    const source =
      "module slow(input a, output reg y);\nalways begin wait (a); #3 y = 1; wait (!a); y = 0; end\nendmodule";
    const { status, stdout, stderr } = await posedge(["diagram", scratch({ "slow.v": source })("slow.v")]);
    expect([status, texts(stdout)]).toEqual([0, expect.arrayContaining(["a", "slow", "y"])]);
    expect(stderr).toMatch(/^note: the wires are drawn from the names in the source.*slow\.v:2/);
  },
);

test.each([
  [["risc16", "--scope", "datapth"], 'Risc16 has no instance "datapth"; did you mean "datapath"?'],
  [["fifo", "--hide", "queue"], 'the diagram of Fifo has no block "queue"; it has '],
  [["fifo", "-o", "fifo.png"], "a diagram is SVG, so it cannot be fifo.png"],
])("refuses %j", async (args, message) => {
  expect(await posedge(["diagram", ...args])).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

// In a process of its own, since vitest would load the design itself.
test.each(["width.ts", "table.json"])("%s, which the design imports, is not replaced", (name) => {
  const files = {
    "package.json": '{ "type": "module" }',
    "width.ts": "export const WIDTH: number = 8;",
    "table.json": "[3]",
    "rom.ts": `
      import { Module, output } from "${new URL("../../hdl/index.ts", import.meta.url)}";
      import table from "./table.json";
      import { WIDTH } from "./width.ts";
      export class Rom extends Module { y = output(WIDTH); build() { this.y.assign(table[0]); } }`,
  };
  const at = scratch(files);
  const main = fileURLToPath(new URL("main.ts", import.meta.url));
  const args = ["--import", "tsx", main, "diagram", at("rom.ts"), "-o", at(name)];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`will not write over ${at(name)}`)]);
  expect(readFileSync(at(name), "utf8")).toBe(files[name]);
});
