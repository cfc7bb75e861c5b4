import { describe, expect, test } from "vitest";
import { exportVerilog } from "../../hdl/index.ts";
import { lacks } from "../../hdl/testing/external.ts";
import { isSoak } from "../../hdl/testing/trials.ts";
import { icarus, lint, PASSED, verilator, yosysCheck } from "../../hdl/verilog/testing/outside-tools.ts";
import { allCores, allDesigns, findCore, isCore } from "../catalogue/index.ts";
import { resolveSettings } from "../run/parameters.ts";
import { posedge, scratch } from "./testing/posedge.ts";

async function recordSample({ name, isa, small = {} }) {
  const at = scratch({ "sample.s": isa.sample });
  const settings = Object.entries(small).flatMap(([key, value]) => ["--set", `${key}=${value}`]);
  const { stdout, stderr } = await posedge(["verilog", name, ...settings, "--testbench", at("sample.s")]);
  expect(stderr).toMatch(/^recorded [\d,]+ cycles\n$/);
  return stdout;
}

describe.skipIf(lacks("iverilog", "vvp", "verilator", "yosys"))("the catalogue as Verilog", async () => {
  // Linting a whole core takes seconds. Outside the soak, one core of each instruction set stands for the others.
  const LINTED_CORES = ["pipeline", "apex", "risc16"];
  const linted = (await allDesigns()).filter(
    (design) => isSoak || !isCore(design) || LINTED_CORES.includes(design.name),
  );

  test.each(linted.map((design) => [design.name, design]))("%s satisfies all three tools", (_, design) => {
    const verilog = exportVerilog(design.build(resolveSettings(design, design.small)));
    expect(icarus(verilog)).toBe("");
    expect(lint(verilog)).toBe("");
    expect(yosysCheck(verilog)).toBe("");
  });

  test.each((await allCores()).map((core) => [core.name, core]))(
    "%s runs a program the same in Icarus",
    async (_, core) => {
      expect(icarus(await recordSample(core), "2012")).toMatch(PASSED);
    },
  );

  test.runIf(isSoak)("tomasulo runs a program the same in Verilator", async () => {
    expect(verilator(await recordSample(await findCore("tomasulo")))).toMatch(PASSED);
  });
});
