/** The contracts against the running core, its waves, and a Dispatch Unit in Verilog. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { lacks } from "../../../hdl/testing/external.ts";
import { trials } from "../../../hdl/testing/trials.ts";
import { contracts } from "../../../tools/catalogue/contracts.ts";
import { posedge, scratch } from "../../../tools/cli/testing/posedge.ts";
import { tomasulo } from "../../../tools/isa/mips/cores/tomasulo.ts";
import { randomProgram } from "../../../tools/isa/mips/testing/random-program.ts";
import { resolveSettings } from "../../../tools/run/parameters.ts";
import { Session } from "../../../tools/run/session.ts";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const HAZARDS = here("../../programs/mips/hazards.s");
const OPERAND_RULE = "an operand is its register's newest value, or the tag to wait for";

async function watched(source, settings, cycles = 100_000) {
  const program = tomasulo.isa.assemble(source, resolveSettings(tomasulo, settings));
  const session = new Session(tomasulo, program, { settings, input: "a line\n".repeat(40) });
  const { du } = session.machine.dut;
  const units = [du, du.rob, du.tag_fifo, du.rob.status_table];
  const options = { all: "tomasulo", ...(settings.delaySlots && { link: "after-slot" }) };
  const watches = units.map((unit, i) =>
    contracts[i].watch(session.simulation, unit, { options: i === 0 ? options : { all: "tomasulo" } }),
  );
  await session.advance(cycles);
  return watches.map((watch) => watch.report());
}

async function check(contract, subject, ...options) {
  const { status, stdout, stderr } = await posedge([
    "check",
    contract,
    subject,
    "--json",
    "--no-gtkw",
    ...options,
  ]);
  expect(stderr).toBe("");
  const { verdict, violations } = JSON.parse(stdout);
  return { status, verdict, broken: [...new Set(violations.map(({ rule }) => rule))] };
}

const PASS = { status: 0, verdict: "pass", broken: [] };
const CAUGHT = { status: 1, verdict: "fail", broken: expect.arrayContaining([OPERAND_RULE]) };

test("inside the running core, the units pass with every option on and every rule exercised", async () => {
  for (const report of await watched(readFileSync(HAZARDS, "utf8"), {}))
    expect(report.verdict, String(report)).toBe("pass");
});

test.each([false, true])("random programs break no rule, with delaySlots %s", async (delaySlots) => {
  for (let seed = 1; seed <= trials(1); seed++) {
    const memoryMap = seed % 2 ? "compact" : "default";
    for (const report of await watched(randomProgram(seed, { delaySlots }), { delaySlots, memoryMap }))
      expect(report.violationCount, `seed ${seed}\n${report}`).toBe(0);
  }
});

test("interrupts and exceptions break no rule", async () => {
  for (const report of await watched(readFileSync(here("../../programs/mips/scheduler.s"), "utf8"), {}, 1500))
    expect(report.violationCount, String(report)).toBe(0);
});

test("all pass from the waves of a run", async () => {
  const vcd = scratch({})("hazards.vcd");
  expect((await posedge(["run", HAZARDS, "--vcd", vcd])).stdout).toBe("1275\n".repeat(3));
  for (const { name } of contracts) expect(await check(name, vcd)).toEqual(PASS);
});

test("all join a dump that starts midway", async () => {
  const vcd = scratch({})("window.vcd");
  await posedge(["run", here("../../programs/mips/sort.s"), "--vcd", vcd, "--window", "200:600"]);
  for (const { name } of contracts) {
    const { cycles, violations } = JSON.parse((await posedge(["check", name, vcd, "--json"])).stdout);
    expect(violations).toEqual([]);
    expect(cycles).toBeGreaterThan(300);
  }
});

describe.each([
  ["my_du.v", PASS],
  ["faulty_du.v", CAUGHT],
])("%s", (file, expected) => {
  const source = here(`verilog/${file}`);

  test.skipIf(lacks("iverilog"))("in a dump from Icarus", async () => {
    const at = scratch({});
    execFileSync("iverilog", ["-I", here("verilog"), "-o", at("sim"), here("verilog/my_du_tb.v"), source]);
    execFileSync("vvp", [at("sim")], { cwd: at(".") });
    expect(await check("dispatch-unit", at("my_du.vcd"))).toEqual(expected);
  });

  test.skipIf(lacks("yosys"))("under our stimulus", async () => {
    expect(await check("dispatch-unit", source)).toEqual(expected);
  });
});
