/** The `thesis` preset and the other options of the ROB study. Every run is in lockstep with the model. */
import { describe, expect, test } from "vitest";
import { testbench } from "../../../hdl/index.ts";
import { trials } from "../../../hdl/testing/trials.ts";
import { TagStore } from "../../../modules/mips/superscalar/memory/tag-store.ts";
import { superscalar } from "../../../tools/isa/mips/cores/superscalar.ts";
import { checkRandomPrograms } from "../../../tools/isa/mips/testing/check-random.ts";
import { COPROCESSOR_MIX } from "../../../tools/isa/mips/testing/random-program.ts";
import { runChecked } from "../../../tools/run/testing/lockstep.ts";

const SMALL = { robSize: 32, brobSize: 8 };
const THESIS = { ...SMALL, preset: "thesis" };

function run(lines, settings) {
  const source = `main: ${lines.replaceAll(";", "\n")}\nli $v0, 10\nsyscall`;
  return runChecked(superscalar, source, { settings, trace: true });
}

/** For each retired instruction, the cycles in which it entered a stage. */
function entries(stage, { trace }) {
  return trace
    .filter(({ outcome }) => outcome === "retired")
    .map(({ stages }) => stages.filter((entered) => entered.stage === stage).map(({ cycle }) => cycle));
}

describe("the thesis's memory system", () => {
  const load = (offset, register = "$t0") => `lw ${register}, ${offset}($s0)`;
  /** $t0 is always 0, but the next address waits for it. */
  const THEN = "addu $s0, $s0, $t0";
  const DELAY = `divu $s0, $s0; mfhi $t0; ${THEN}`;

  test("a miss costs what the thesis says, and holds up no other load", async () => {
    const steps = {
      "page and line": [load(0), [30 + 6 + 32]],
      hit: [load(28), [0]],
      "line in the L2": [load(32), [6]],
      "line in memory": [load(64), [6 + 32]],
      "two hits pass a miss": [`${load(128)}; ${load(0, "$t1")}; ${load(4, "$t1")}`, [38, 0, 0]],
      "a store has fetched its line": [`sw $t0, 256($s0); ${DELAY}; ${DELAY}; ${load(256)}`, [0]],
    };
    const body = Object.values(steps).map(([lines]) => `${lines}; ${THEN}`);
    const result = await run(`lui $s0, 0x1001; ${body.join(";")}`, THESIS);
    const instructions = ["lui", ...body.join(";").split(";")];
    const delays = entries("EX", result)
      .filter((_, i) => instructions[i]?.includes("lw"))
      .map((cycles) => cycles.at(-1) - cycles[0]);
    expect(delays).toEqual(Object.values(steps).flatMap(([, expected]) => expected));
    expect(result.statistics).toMatchObject({
      dataCacheMisses: 5,
      dataTlbMisses: 1,
      instructionTlbMisses: 1,
    });
  });

  test("fetch waits for its page and its lines", async () => {
    const fetched = entries("IF", await run("nop;".repeat(20), THESIS)).map(([cycle]) => cycle);
    // A line is two groups of four. The second line shares the first's line of the L2.
    const first = 1 + 30 + 38;
    expect([0, 4, 8, 16].map((i) => fetched[i] - first)).toEqual([0, 1, 2 + 6, 2 + 6 + 2 + 38]);
  });

  test("two loads execute in a cycle, and a recovery takes three cycles more", async () => {
    const source = `li $s0, 3; again: lw $t0, 0($sp); lw $t1, 0($sp); addiu $s0, $s0, -1; li $v0, 11; syscall; bnez $s0, again`;
    const timing = async (settings) => {
      const result = await run(source, settings);
      const [executed, fetched, committed] = ["EX", "IF", "CM"].map((stage) =>
        entries(stage, result).flatMap((cycles) => cycles.at(-1)),
      );
      // The third time round starts at instruction 13, and its system call is instruction 17.
      return { apart: executed[14] - executed[13], restart: fetched[18] - committed[17] };
    };
    expect([await timing(SMALL), await timing(THESIS)]).toEqual([
      { apart: 1, restart: 1 },
      { apart: 0, restart: 4 },
    ]);
  });

  test("more misses and stores than the queues hold only take longer", async () => {
    const pages = Array.from(
      { length: 24 },
      (_, i) => `sw $s1, ${4096 * i}($s0); lw $t${i % 8}, ${4096 * i + 64}($s0)`,
    );
    const { statistics } = await run(`lui $s0, 0x1001; li $s1, 5; ${pages.join(";")}`, { preset: "thesis" });
    expect(statistics).toMatchObject({ loadsAndStores: 48, dataTlbMisses: 24 });
  });
});

testbench(
  "a full set loses the block that was least recently used",
  () => new TagStore({ sets: 2, ways: 4, block: 16, ports: 1 }),
  async ({ dut, tb }) => {
    const [port] = dut.lookup;
    const present = [];
    tb.clock(dut.clk);
    for (const block of [0, 1, 2, 3, 0, 4, 1, 3, 5, 0, 2, 4, 3, 3, 5, 1, 2, 0]) {
      port.address.value = dut.fill.address.value = 32 * block;
      port.use.value = 1;
      tb.expect(port.hit, Number(present.includes(block)));
      dut.fill.valid.value = 1 - port.hit.value;
      await tb.step();
      present.splice(0, 4, ...[block, ...present.filter((other) => other !== block)].slice(0, 4));
    }
  },
);

test.each([
  ["early", 1],
  ["late", 2],
])("with %s wake-up, a dependent instruction executes %i cycles later", async (wakeUp, later) => {
  const [[add], [sub]] = entries("EX", await run("add $2, $4, $5; addi $6, $2, -4", { ...SMALL, wakeUp }));
  expect(sub - add).toBe(later);
});

test("the window limits what is in flight, and the statistics leave out the warm-up", async () => {
  const loop = "li $s0, 20; again: divu $s0, $s0; mflo $t0; subu $s0, $s0, $t0; bnez $s0, again";
  const result = await run(loop, { ...SMALL, width: 1, window: 8, warmUp: 41 });
  const { statistics, instructions, cycles } = result;
  const [warm] = entries("CM", result)[40];
  expect(statistics).toMatchObject({
    measuredInstructions: instructions - 41,
    measuredCycles: cycles - warm,
    branches: 10,
    loadStoreQueueOccupancy: 0,
  });
  // The window is nearly always full, with two turns of the loop.
  expect(statistics.robOccupancy).toBeGreaterThan(7);
  expect(statistics.robOccupancy).toBeLessThanOrEqual(8);
  expect(statistics.branchRobOccupancy).toBeCloseTo(statistics.robOccupancy / 4, 0);
});

test("a run that ends within its warm-up says so, and has no statistics", async () => {
  const { statistics, warnings } = await run("nop", { ...SMALL, width: 1, warmUp: 100 });
  expect([statistics, warnings[0].message]).toEqual([{}, expect.stringContaining("nothing was measured")]);
});

test.each([
  [{ ...THESIS, recovery: "immediate", delaySlots: true }, COPROCESSOR_MIX],
  [{ preset: "thesis", rob: "monolithic", robSize: 128, wakeUp: "late" }, undefined],
  [{ ...THESIS, width: 2, window: 8, wakeUp: "late" }, COPROCESSOR_MIX],
])("equals the model on random programs with %j", async (settings, mix) => {
  const results = await checkRandomPrograms(superscalar, { count: trials(1), length: 400, mix, settings });
  for (const { statistics } of results) expect(statistics.dataCacheMisses).toBeGreaterThan(0);
});
