import { expect, test } from "vitest";
import { examplePath } from "../isa/apex/testing/runs.ts";
import { posedge, scratch } from "./testing/posedge.ts";

test("run prints the timing table and the floating-point registers", async () => {
  const { status, stdout, stderr } = await posedge([
    ...["run", examplePath("square-root"), "--core", "apex-scoreboard"],
    ...["--set", "fpDivLatency=10", "--timing"],
  ]);
  expect(status).toBe(0);
  expect(stdout + stderr).toMatch(/dispatch +issue +complete/);
  expect(stdout + stderr).toMatch(/4012 +FDIV F2, F0, F1 +9 +9 +20/);
  expect(stdout + stderr).toContain("F1 = 1.4142135");
});

test("a fault names the line, and so does floating point on the integer core", async () => {
  const at = scratch({ "zero.asm": "MOVC,R1,#1\n\nDIV,R1,R1,R2\nHALT,\n" });
  const fault = await posedge(["run", at("zero.asm"), "--core", "apex"]);
  expect([fault.status, fault.stderr]).toEqual([1, expect.stringMatching(/zero\.asm:3: .*division by zero/)]);
  const float = await posedge(["run", examplePath("tomasulo"), "--core", "apex"]);
  expect([float.status, float.stderr]).toEqual([
    2,
    expect.stringMatching(/tomasulo\.asm:3:1: FLOAD is a floating-point/),
  ]);
});

test("asm schedules for the latencies that it is given", async () => {
  const slots = async (...flags) =>
    (await posedge(["asm", examplePath("interlock"), "--core", "apex-tomasulo", ...flags])).stdout.match(
      /^\w{8}$/gm,
    )?.length;
  expect([await slots(), await slots("--schedule"), await slots("--latency", "FMUL=1")]).toEqual([7, 10, 8]);
});

test("a program for another course's simulator is told which parameter it lacks", async () => {
  const at = scratch({
    "offset.asm": "MOVC R1 2\nSUB R2 R1 R1\nBZ 2\nMOVC R3 1\nMOVC R4 1\n",
    "large.asm": "MOVC R1,#9 /* open\nNOP /* closed */\nSTORE R1,R0,#4050\n",
  });
  const run = (file, ...flags) => posedge(["run", at(file), "--core", "apex", ...flags]);
  expect((await run("offset.asm")).stderr).toContain("--set branchOffsets=instructions");
  const counted = await run("offset.asm", "--set", "branchOffsets=instructions", "--json");
  expect(JSON.parse(counted.stdout).registers.slice(1, 5)).toEqual([2, 0, 0, 1]);
  const { stderr } = await run("large.asm");
  expect(stderr).toContain("--set dataWords=4096");
  expect(stderr).toMatch(/large\.asm:2:5: warning: this \/\* is inside the comment that opens on line 1/);
});

test("several files are the programs of several threads", async () => {
  const files = [examplePath("squares"), examplePath("dot-product")];
  const run = (...flags) => posedge(["run", ...files, "--core", ...flags]);
  expect((await run("apex-classic", "--set", "threads=2", "--lockstep")).stdout).toMatch(
    /R3 = 91.*T1\.R5 = 408/s,
  );
  expect((await run("apex-classic")).stderr).toContain("there are 2 programs, so use --set threads=2");
  expect((await run("apex")).stderr).toContain("this core runs one program");
});
