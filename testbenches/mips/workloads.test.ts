import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { readText } from "../../hdl/io/index.ts";
import { lacks } from "../../hdl/testing/external.ts";
import { trials } from "../../hdl/testing/trials.ts";
import { findCore } from "../../tools/catalogue/index.ts";
import { assembleMips } from "../../tools/isa/mips/assembler/assemble.ts";
import { runSpim } from "../../tools/isa/mips/assembler/testing/run.ts";
import { runProgram } from "../../tools/run/run.ts";
import { RESULTS } from "./workload-results.ts";

const folder = fileURLToPath(new URL("../programs/mips/workloads/", import.meta.url));
const names = readdirSync(folder).filter((name) => name.endsWith(".s"));
const expected = (name) => `${RESULTS[name.slice(0, -2)]()}\n`;

describe.each(names)("%s", (name) => {
  const source = readText(folder + name);

  test("gets its result in about a million instructions", async () => {
    const result = await runProgram(await findCore("single-cycle"), assembleMips(source));
    expect(result).toMatchObject({ stdout: expected(name), exitCode: 0 });
    expect(result.instructions).toBeGreaterThan(800_000);
    expect(result.instructions).toBeLessThan(1_200_000);
  });

  test.skipIf(lacks("spim"))("assembles in SPIM, and exits with 1 on a wrong result", () => {
    expect(runSpim(source.replace("main:", "main: li $a0, 5\nj finish\n"))).toEqual({
      stdout: "5\n",
      status: 1,
    });
  });
});

// SPIM takes over a second for each, so only a soak run has them all.
test.skipIf(lacks("spim")).each(names.slice(0, trials(1)))("%s gets its result in SPIM", (name) => {
  expect(runSpim(readText(folder + name))).toEqual({ stdout: expected(name), status: 0 });
});
