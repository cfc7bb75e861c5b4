import { expect, test } from "vitest";
import { trials } from "../../../hdl/testing/trials.ts";
import { singleCycle } from "../../../tools/isa/mips/cores/in-order.ts";
import { checkRandomPrograms } from "../../../tools/isa/mips/testing/check-random.ts";
import { runChecked } from "../../../tools/run/testing/lockstep.ts";

test.each([false, true])("agrees with the model at a CPI of 1, with delaySlots %s", async (delaySlots) => {
  const results = await checkRandomPrograms(singleCycle, {
    count: trials(5),
    settings: { delaySlots, memoryMap: "compact" },
  });
  for (const { cycles, instructions } of results) expect(cycles).toBe(instructions);
});

test("slt allows for overflow", async () => {
  const { registers } = await runChecked(
    singleCycle,
    "li $1, 0x80000000\n li $2, 1\n slt $3, $1, $2\n slt $4, $2, $1",
  );
  expect(registers.slice(3, 5)).toEqual([1, 0]);
});
