import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { lacks } from "../../hdl/testing/external.ts";
import { posedge, scratch } from "./testing/posedge.ts";

const FILES = {
  "main.s": '.include "part.s"\n.include "dump.gtkw"\n.include "out/results.csv"\n',
  "part.s": "nop\n",
  "dump.gtkw": "nop\n",
  "out/results.csv": "nop\n",
  "top.v": '`include "width.vh"\nmodule top(input [`W:0] a, output [`W:0] y); child c(a, y); endmodule\n',
  "width.vh": "`define W 1\n",
  "child.v":
    'module child(input [1:0] a, output [1:0] y);\nreg [1:0] rom[0:3];\ninitial $readmemh("rom.hex", rom);\nassign y = rom[a];\nendmodule\n',
  "rom.hex": "3 2 1 0\n",
};

async function expectKept(victim, args) {
  const at = scratch(FILES);
  const paths = args.split(" ").map((arg) => (/\.\w+$|^out$/.test(arg) ? at(arg) : arg));
  expect(await posedge(paths)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`will not write over ${at(victim)}`),
  });
  for (const [name, text] of Object.entries(FILES)) expect(readFileSync(at(name), "utf8")).toBe(text);
}

test.each([
  ["part.s", "asm main.s -o part.s"],
  ["part.s", "run main.s --core single-cycle --kanata part.s"],
  ["dump.gtkw", "run main.s --core single-cycle --vcd dump.vcd"],
  ["log.gtkw", "run part.s --core single-cycle --vcd log.vcd --kanata log.gtkw"],
  ["out/results.csv", "sweep main.s --core single-cycle -o out"],
])("%s survives posedge %s", expectKept);

test.skipIf(lacks("yosys")).each(["child.v", "width.vh", "rom.hex"])("%s survives an export", (name) =>
  expectKept(name, `verilog top.v -o ${name}`),
);
