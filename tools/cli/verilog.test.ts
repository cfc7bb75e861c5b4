import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { posedge, scratch } from "./testing/posedge.ts";

test("verilog writes to stdout or to a file, with the parameters given", async () => {
  const at = scratch();
  const printed = await posedge(["verilog", "fifo", "--set", "depth=4"]);
  expect(printed.stdout).toMatch(/^module Fifo \($/m);
  expect(printed.stdout).toContain("[0:3];");
  const written = await posedge(["verilog", "fifo", "--set", "depth=4", "-o", at("new/fifo.v")]);
  expect(written).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(readFileSync(at("new/fifo.v"), "utf8")).toBe(printed.stdout);
});

test("a recorded program reads --input, and stops at --max-cycles", async () => {
  const at = scratch({
    "a.s": "main: li $v0, 5\nsyscall\nloop: addiu $t0, $t0, 1\nb loop\nnop\n",
    "in.txt": "43981\n",
  });
  const flags = ["--testbench", at("a.s"), "--input", at("in.txt"), "--max-cycles", "20"];
  const { stdout, stderr } = await posedge(["verilog", "single-cycle", ...flags]);
  expect(stderr).toBe("recorded 20 cycles; the program had not ended (see --max-cycles)\n");
  expect(stdout).toContain("32'habcd");
});

test.each([
  [["fifoo"], /did you mean "fifo"/],
  [["fifo", "--testbench", "a.s"], /there is no core "fifo"/],
  [["fifo", "--max-cycles", "5"], /need --testbench/],
  [["mine.ts", "--testbench", "a.s"], /give a testbench the option/],
  [["tomasulo", "--testbench", "a.s", "-o", "a.s"], /will not write over/],
  [["mine.ts", "-o", "mine.ts"], /will not write over/],
])("verilog refuses %j", async (args, message) => {
  const at = scratch({ "a.s": "main: nop\n", "mine.ts": "" });
  const { status, stderr } = await posedge([
    "verilog",
    ...args.map((arg) => (arg.includes(".") ? at(arg) : arg)),
  ]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("verilog takes a prefix and a name for the top", async () => {
  const { stdout } = await posedge(["verilog", "stream-fifo", "--prefix", "rx_", "--name", "receiver"]);
  expect(stdout.match(/^module \w+/gm)).toEqual(["module rx_Fifo", "module receiver"]);
  const refused = await posedge(["verilog", "fifo", "--name", "my top"]);
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining("no Verilog identifier")]);
});
