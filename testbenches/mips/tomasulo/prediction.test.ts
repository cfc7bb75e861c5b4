/** The predictors that replace the specification's "not taken". Every run is in lockstep with the model. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { trials } from "../../../hdl/testing/trials.ts";
import { tomasulo } from "../../../tools/isa/mips/cores/tomasulo.ts";
import { checkRandomPrograms } from "../../../tools/isa/mips/testing/check-random.ts";
import { COPROCESSOR_MIX } from "../../../tools/isa/mips/testing/random-program.ts";
import { runChecked } from "../../../tools/run/testing/lockstep.ts";

const run = (lines, settings) => runChecked(tomasulo, `main: ${lines.replaceAll(";", "\n")}`, { settings });

test("always-taken mispredicts just the branches that not-taken gets right", async () => {
  const source = readFileSync(new URL("../../programs/mips/sort.s", import.meta.url), "utf8");
  const { statistics } = await runChecked(tomasulo, source, { settings: { predictor: "taken" } });
  // 164 of its branches are taken.
  expect(statistics).toMatchObject({ branches: 247, mispredictions: 247 - 164 });
});

test("bimodal misses a loop's first and last branch, and none that always falls through", async () => {
  const loop = "li $t0, 50; again: bltz $t0, again; addiu $t0, $t0, -1; nop; nop; bnez $t0, again";
  const { statistics } = await run(loop, { predictor: "bimodal" });
  expect(statistics).toMatchObject({ branches: 100, mispredictions: 2 });
});

test("when predicted taken, delay slots run once, unless a branch-likely is not taken", async () => {
  const jumps = ["beq $0, $0,", "bne $0, $0,", "beql $0, $0,", "bnel $0, $0,", "j"];
  const lines = jumps.map(
    (jump, i) => `${jump} on${i}; addiu $t0, $t0, ${1 << i}; addiu $t1, $t1, ${1 << i}; on${i}: nop`,
  );
  const { registers, statistics } = await run(lines.join(";"), { predictor: "taken", delaySlots: true });
  expect([registers[8], registers[9], statistics.mispredictions]).toEqual([0b10111, 0b01010, 2]);
});

test.each([false, true])(
  "a predicted loop of two instructions takes three cycles, with delay slots %s",
  async (delaySlots) => {
    const cycles = async (count) =>
      (
        await run(`li $t0, ${count}; again: addiu $t0, $t0, -1; bnez $t0, again; nop`, {
          predictor: "taken",
          delaySlots,
        })
      ).cycles;
    // The third cycle is the delay slot's, or else it is lost to the redirect.
    expect((await cycles(30)) - (await cycles(20))).toBe(30);
  },
);

test.each([
  [{ predictor: "taken", delaySlots: true }, COPROCESSOR_MIX],
  [{ predictor: "bimodal", predictorSize: 4 }, COPROCESSOR_MIX],
  [{ predictor: "bimodal", delaySlots: true, queueDepth: 2 }, undefined],
])("runs random programs as the model does, with %o", async (settings, mix) => {
  const results = await checkRandomPrograms(tomasulo, { count: trials(1), length: 400, mix, settings });
  for (const { statistics } of results) expect(statistics.mispredictions).toBeGreaterThan(0);
});
