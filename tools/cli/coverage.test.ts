import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { posedge, scratch } from "./testing/posedge.ts";

test("run --coverage leaves stdout alone, and --lcov writes a file", async () => {
  const path = scratch({ "exit.s": "main: li $v0, 10\nsyscall\n" });
  const flags = ["--core", "single-cycle", "--json", "--coverage", "--lcov", path("lcov.info")];
  const { status, stdout, stderr } = await posedge(["run", path("exit.s"), ...flags]);
  expect([status, JSON.parse(stdout).cycles]).toEqual([0, 2]);
  expect(stderr).toMatch(/alu\.ts:\d+:\d+: never taken: case Xor/);
  expect(readFileSync(path("lcov.info"), "utf8")).toMatch(/SF:.*single-cycle\.ts\n/);
});

test("check --coverage counts against the lines of Verilog", async () => {
  const design = "testbenches/mips/tomasulo/verilog/my_tag_fifo.v";
  const { status, stderr } = await posedge(["check", "tag-fifo", design, "--cycles", "300", "--coverage"]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/my_tag_fifo\.v +[1-9]\d*\/\d+/)]);
});
