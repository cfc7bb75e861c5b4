import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { runChecked } from "../../run/testing/lockstep.ts";
import { loadMipsProgram } from "./load.ts";
import { COPROCESSOR_CORES } from "./testing/cores.ts";
import { runModel } from "./testing/run-model.ts";

const example = (name) =>
  loadMipsProgram(fileURLToPath(new URL(`../../../testbenches/programs/mips/${name}`, import.meta.url)));

test.each([
  [
    "scheduler.s",
    "",
    `^sum .*: ${(1000 * 1001 * 2001) / 6}\nprimes .*: 46\nFibonacci .*: 377\ntask switches: \\d\\d+\n$`,
  ],
  ["echo.s", "Hello, 42!\nmore", "^HELLO, 42!\n$"],
])("%s runs on the model, and on every core that takes interrupts", async (name, input, pattern) => {
  const program = example(name);
  expect([runModel(program, { input }).stdout, program.warnings]).toEqual([
    expect.stringMatching(pattern),
    [],
  ]);
  for (const core of COPROCESSOR_CORES)
    expect((await runChecked(core, program, { input })).stdout, core.name).toMatch(new RegExp(pattern));
});
