import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { trials } from "../../../hdl/testing/trials.ts";
import { pipeline } from "../../../tools/isa/mips/cores/in-order.ts";
import { checkRandomPrograms } from "../../../tools/isa/mips/testing/check-random.ts";
import { resolveSettings } from "../../../tools/run/parameters.ts";
import { runChecked } from "../../../tools/run/testing/lockstep.ts";

const caches = { icacheSize: 128, icacheWays: 2, dcacheSize: 32, dcacheLine: 8, dcacheWays: 2 };
const bimodal = { predictor: "bimodal", predictorSize: 8 };

const CONFIGURATIONS = [
  {},
  { delaySlots: true },
  { forwarding: false, ...bimodal },
  { forwarding: false, delaySlots: true, memory: "shared" },
  { memory: "shared", latency: 2, ...bimodal },
  { latency: 1, delaySlots: true, ...bimodal },
  { ...caches, latency: 3, ...bimodal },
  { ...caches, memory: "shared", latency: 1 },
  { icacheSize: 64, memory: "shared", delaySlots: true },
  { dcacheSize: 16, dcacheLine: 4, forwarding: false, memory: "shared", latency: 1 },
];

test.each(CONFIGURATIONS.map((settings, n) => [settings, n]))(
  "agrees with the model, and accounts for every cycle, with %j",
  async (settings, n) => {
    const count = trials(3);
    const results = await checkRandomPrograms(pipeline, {
      count,
      seed: 1 + n * count,
      length: 30,
      settings: { ...settings, memoryMap: "compact" },
    });
    for (const { cycles, instructions, statistics } of results) {
      const lost = Object.entries(statistics).filter(([name]) =>
        /(Fill|Stalls|Flushes|Conflicts|Waits)$/.test(name),
      );
      expect(lost.reduce((sum, [, value]) => sum + value, instructions)).toBe(cycles);
    }
  },
);

test("the Fibonacci loop leaves 8, 5, 3 and 2", async () => {
  const source = readFileSync(new URL("fixtures/fibonacci.s", import.meta.url), "utf8");
  const { machine, instructions, cycles } = await runChecked(pipeline, source, {
    settings: { memoryMap: "compact" },
  });
  expect([2004, 2008, 2012, 2016].map((address) => machine.readMemory(address))).toEqual([8, 5, 3, 2]);
  // Four to fill the pipeline, four branches that wait for their counter, and three that are taken.
  expect([instructions, cycles]).toEqual([42, 42 + 4 + 4 + 3]);
});

test("a fault keeps the store behind it from memory", async () => {
  const source = "li $1, 0x7fffffff\n add $2, $1, $1\n sw $1, 0($0)";
  const { machine, ending } = await runChecked(pipeline, source, { settings: { memoryMap: "compact" } });
  expect([ending.cause, machine.dut.memory.store.mask.value, machine.readMemory(0)]).toEqual([
    "arithmetic overflow",
    0,
    0,
  ]);
});

test("the data cache does not hide what a system call has read in", async () => {
  const source = "lbu $t0, 64($0)\n li $a0, 64\n li $a1, 8\n li $v0, 8\n syscall\n lbu $t0, 64($0)";
  const { registers } = await runChecked(pipeline, source, {
    settings: { ...caches, memoryMap: "compact" },
    input: "A\n",
  });
  expect(registers[8]).toBe(65);
});

test("a cache that is too small for its ways is refused by name", () => {
  expect(() => resolveSettings(pipeline, { dcacheSize: 32, dcacheWays: 4 })).toThrow(
    "dcacheSize: 32 bytes are too few",
  );
});
