/** The compiled workloads of the `thesis` study. Each holds its expected result, which the host's gcc gave. */
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { readText } from "../../hdl/io/index.ts";
import { lacks } from "../../hdl/testing/external.ts";
import { scratch } from "../../hdl/testing/scratch.ts";
import { singleCycle } from "../../tools/isa/mips/cores/in-order.ts";
import { loadMipsProgram } from "../../tools/isa/mips/load.ts";
import { runProgram } from "../../tools/run/run.ts";

const folder = fileURLToPath(new URL("../programs/mips/study/", import.meta.url));

describe.each(readdirSync(folder).filter((name) => name.endsWith(".c")))("%s", (name) => {
  const stdout = `${/finish\(result, LONG \? -?\d+ : (-?\d+)\)/.exec(readText(folder + name))[1]}\n`;

  test("gets its result, well after the warm-up", async () => {
    const result = await runProgram(singleCycle, loadMipsProgram(folder + name.replace(/c$/, "s")));
    expect(result).toMatchObject({ stdout, exitCode: 0 });
    expect(result.instructions).toBeGreaterThan(380_000);
  });

  test.skipIf(lacks("gcc"))("gets the same on the host", () => {
    const program = scratch()("host");
    execFileSync("gcc", [folder + name, "-o", program]);
    expect(spawnSync(program, { encoding: "utf8" })).toMatchObject({ stdout, status: 0 });
    execFileSync("gcc", ["-DLONG", folder + name, "-o", program]);
    expect(spawnSync(program).status).toBe(0);
  });
});
