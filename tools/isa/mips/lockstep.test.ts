// Each test breaks a correct core in one way, and expects the harness to say what went wrong.
import { expect, test } from "vitest";
import type { Core, Machine } from "../../run/core.ts";
import type { Retirement } from "../../run/instruction-set.ts";
import { runChecked } from "../../run/testing/lockstep.ts";
import { singleCycle } from "./cores/in-order.ts";

const correct = singleCycle;
const settings = { memoryMap: "compact" };
const SOURCE = "li $t0, 5\n addiu $t1, $t0, 2\n sb $t1, 64($zero)\n li $t2, 9\n li $t3, 1\n";

function tampered(change: (machine: Machine) => Partial<Machine>, completesOutOfOrder = false): Core {
  return {
    ...correct,
    completesOutOfOrder,
    machine(...args) {
      const machine = correct.machine(...args);
      return Object.assign(machine, change(machine));
    },
  };
}

function retiring(change: (retired: Retirement) => Retirement[], outOfOrder = false): Core {
  return tampered((machine) => {
    const retirements = machine.retirements.bind(machine);
    return { retirements: () => retirements().flatMap(change) };
  }, outOfOrder);
}

const check = (core: Core, source = SOURCE) => runChecked(core, source, { settings });
const wrongAt4 = (retired: Retirement) => [
  retired.pc === 4 ? { pc: 4, writes: [{ register: 9, value: 8 }] } : retired,
];
const skip = (pc: number) => (retired: Retirement) => (retired.pc === pc ? [] : [retired]);

test.each([false, true])(
  "a wrong result shows both values, the line and what came before (any order: %s)",
  async (outOfOrder) => {
    const { message } = await check(retiring(wrongAt4, outOfOrder)).catch((error) => error);
    expect(message).toMatch(/:2: mismatch at pc 0x00000004: in cycle 2, addiu .* has the wrong result/);
    expect(message).toContain("core:  $t1 = 0x00000008 (8)\n  model: $t1 = 0x00000007 (7)");
    expect(message).toMatch(/cycle 1: 0x00000000 .* \$t0 = 0x00000005/);
  },
);

test("a lost store", async () => {
  const core = retiring((retired) => [retired.pc === 8 ? { pc: 8, writes: [] } : retired]);
  await expect(check(core)).rejects.toThrow("core:  nothing\n  model: memory[0x00000040] = 0x07");
});

test("a write too many, unless it changes nothing", async () => {
  const alsoWrites = (value: number) =>
    retiring(({ pc, writes }) => [{ pc, writes: [...writes, { register: 20, value }] }]);
  await expect(check(alsoWrites(1))).rejects.toThrow("$s4 = 0x00000001");
  expect((await check(alsoWrites(0))).instructions).toBe(5);
});

test("a skipped instruction", async () => {
  await expect(check(retiring(skip(4)))).rejects.toThrow(
    /wrong instruction completed[\s\S]*core: {2}0x00000008.*\n {2}model: 0x00000004/,
  );
  await expect(check(retiring(skip(16)))).rejects.toThrow("without completing 0x00000010");
  await expect(check(retiring(skip(4), true))).rejects.toThrow("without completing 0x00000004");
});

test("results in another order pass only on a core that says it completes out of order", async () => {
  const swapping = (outOfOrder: boolean) => {
    let held: Retirement[] = [];
    return retiring((retired) => {
      if (retired.pc === 4) held = [retired];
      return retired.pc === 4 ? [] : [retired, ...(retired.pc === 12 ? held : [])];
    }, outOfOrder);
  };
  expect((await check(swapping(true))).ending.kind).toBe("exit");
  await expect(check(swapping(false))).rejects.toThrow("wrong instruction completed");
});

test("an instruction that completes twice", async () => {
  const core = retiring((retired) => (retired.pc === 4 ? [retired, retired] : [retired]), true);
  await expect(check(core)).rejects.toThrow("wrong instruction completed");
});

test("a final state that is not what retired", async () => {
  await expect(check(tampered(() => ({ readMemory: () => 0 })))).rejects.toThrow(
    /final state differs[\s\S]*model: memory\[0x00000040\] = 0x07/,
  );
});

test("another ending", async () => {
  const core = tampered(() => ({ service: () => ({ kind: "fault", pc: 0, cause: "trap" }) }));
  await expect(check(core, "break")).rejects.toThrow(
    "ended with fault: trap, but the model at 0x00000000 with fault: break",
  );
});

test("a core that completes nothing has hung", async () => {
  const core = tampered(() => ({ instructions: () => 0, retirements: () => [] }));
  await expect(check(core, "again: nop\n j again")).rejects.toThrow(
    "no instruction has completed in 20,000 cycles",
  );
});
