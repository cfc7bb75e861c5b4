import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { posedge, scratch } from "./testing/posedge.ts";

test("usage mistakes have status 2, and help has 0", async () => {
  expect(await posedge(["rnu"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean run?"),
  });
  expect(await posedge(["run"])).toMatchObject({ status: 2, stderr: expect.stringContaining("program") });
  expect(await posedge(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("debug") });
});

test("asm prints hex, binary and a listing", async () => {
  const at = scratch({ "a.s": "start: addiu $t0, $zero, 5\n jr $ra\n" });
  const asm = async (...flags: string[]) => (await posedge(["asm", at("a.s"), ...flags])).stdout;
  expect(await asm()).toBe("24080005\n03e00008\n");
  expect(await asm("--format", "bin")).toBe(
    "00100100000010000000000000000101\n00000011111000000000000000001000\n",
  );
  expect(await asm("--format", "listing")).toMatch(/start:\n +00400000 +24080005 +addiu \$t0, \$zero, 5/);
  expect(await asm("-o", at("a.hex"))).toBe("");
  expect(readFileSync(at("a.hex"), "utf8")).toBe("24080005\n03e00008\n");
});

test("what asm --schedule makes for pipeline-bare runs on it", async () => {
  const at = scratch({ "a.s": "li $t0, 20\n addu $t1, $t0, $t0\n addiu $t1, $t1, 2\n" });
  await posedge(["asm", at("a.s"), "--core", "pipeline-bare", "--schedule", "-o", at("a.hex")]);
  const t1 = async (file: string) =>
    JSON.parse((await posedge(["run", at(file), "--core", "pipeline-bare", "--json"])).stdout).registers[9];
  expect([await t1("a.s"), await t1("a.hex")]).toEqual([2, 42]);
});

test("so does run --schedule, with the program's data", async () => {
  const file = scratch({ "a.s": ".data\nn: .word 42\n.text\n lw $a0, n\n li $v0, 1\n syscall" })("a.s");
  expect((await posedge(["run", file, "--core", "pipeline-bare", "--schedule", "--lockstep"])).stdout).toBe(
    "42",
  );
});

test("a program for another instruction set gets a hint", async () => {
  const { stderr } = await posedge(["run", scratch({ "a.asm": "MOVC R1, #5\nHALT" })("a.asm")]);
  expect(stderr).toMatch(/try --core apex\n$/);
});

test("an assembly error has its place and status 2", async () => {
  const { status, stderr } = await posedge(["asm", scratch({ "a.s": "nop\n  adu $t0, $t1, $t2" })("a.s")]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/a\.s:2:3: /)]);
});

test("list gives cores and units with their parameters", async () => {
  const { cores, units } = JSON.parse((await posedge(["list", "--json"])).stdout);
  expect(cores.find(({ name }) => name === "pipeline").parameters).toContainEqual({
    name: "forwarding",
    default: true,
    allowed: [true, false],
    description: expect.any(String),
  });
  expect(units.map(({ name }) => name)).toEqual(expect.arrayContaining(["dispatch-unit", "reorder-buffer"]));
  expect((await posedge(["list"])).stdout).toMatch(
    /^cores\n {2}tomasulo: [\s\S]*\nunits\n[\s\S]*\ncontracts/,
  );
});

test("ports of a unit from the catalogue", async () => {
  const ports = JSON.parse((await posedge(["ports", "reorder-buffer", "--json"])).stdout);
  expect(ports).toContainEqual({ name: "retire_rd_tag", direction: "output", width: 5 });
  expect((await posedge(["ports", "reorder-buffer"])).stdout).toMatch(/^input +32 +cdb_data$/m);
});

test("ports of a user's file", async () => {
  const ports = (design: string, ...flags: string[]) =>
    posedge(["ports", `tools/cli/fixtures/designs.ts${design}`, ...flags]);
  const refusal = (text: string | RegExp) => ({ status: 2, stderr: expect.stringMatching(text) });
  expect((await ports(":Inverter", "--set", "width=12")).stdout).toBe("input   12  a\noutput  12  y\n");
  expect(await ports("")).toMatchObject(refusal("exports Inverter, Undriven; choose one"));
  expect(await ports(":inverter")).toMatchObject(refusal('did you mean "Inverter"'));
  expect(await ports(":Inverter")).toMatchObject(refusal("add --set width="));
  expect(await ports(":Inverter", "--set", "width=1", "--set", "depth=2")).toMatchObject(
    refusal('no parameter "depth"'),
  );
  expect(await ports(":Undriven")).toMatchObject(refusal(/designs\.ts:\d+:\d+: undriven/));
  expect(await posedge(["ports", "missing.ts"])).toMatchObject(refusal("there is no file missing.ts"));
});
