import { describe, expect, test } from "vitest";
import { trials } from "../../../hdl/testing/trials.ts";
import { superscalar } from "../../../tools/isa/mips/cores/superscalar.ts";
import { checkRandomPrograms } from "../../../tools/isa/mips/testing/check-random.ts";
import { randomProgram } from "../../../tools/isa/mips/testing/random-program.ts";
import { resolveSettings } from "../../../tools/run/parameters.ts";
import { Session, WHOLE_RUN } from "../../../tools/run/session.ts";
import { runChecked } from "../../../tools/run/testing/lockstep.ts";

const EXIT = "li $v0, 10\nsyscall";
const SMALL = { robSize: 32, brobSize: 8 };

function start(source, settings, lockstep = true) {
  const program = superscalar.isa.assemble(source, resolveSettings(superscalar, settings));
  return new Session(superscalar, program, { settings, lockstep });
}

/** Runs in lockstep, and counts the cycles in which each question about the core is answered yes. */
async function observe(source, settings, questions) {
  const seen = Object.fromEntries(Object.keys(questions).map((name) => [name, 0]));
  const watch = ({ dut }) => {
    for (const [name, ask] of Object.entries(questions)) if (ask(dut)) seen[name]++;
  };
  const session = start(source, settings);
  session.watchers.push({ window: WHOLE_RUN, watch });
  await session.advance(2000);
  expect(session.ending.kind).toBe("exit");
  return { ...session.result(), seen };
}

test.each([
  { width: 1, rob: "monolithic", robSize: 32, recovery: "commit" },
  { width: 1, ...SMALL, recovery: "immediate", delaySlots: true },
  { width: 2, rob: "monolithic", robSize: 64, recovery: "immediate" },
  { width: 2, ...SMALL, recovery: "commit", delaySlots: true },
  { width: 4, ...SMALL, recovery: "immediate" },
  { width: 4, robSize: 64, brobSize: 16, recovery: "commit" },
  { width: 4, robSize: 128, brobSize: 128, recovery: "immediate", delaySlots: true },
  { width: 4, rob: "monolithic", robSize: 128, recovery: "commit", delaySlots: true },
])("equals the model on random programs with %j", async (settings) => {
  const seed = 1000 * settings.width + settings.robSize;
  const results = await checkRandomPrograms(superscalar, {
    count: trials(1),
    seed,
    length: 500,
    faults: 0.5,
    settings,
  });
  expect(results.some(({ statistics }) => statistics.wrongPathInstructions > 0)).toBe(true);
});

describe("throughput", () => {
  const looped = (body) => `li $s0, 40\nagain: ${body}\naddiu $s0, $s0, -1\nbnez $s0, again\n${EXIT}`;

  test("independent work keeps both ALUs busy", async () => {
    const body = Array.from({ length: 60 }, (_, i) => `addiu $t${i % 8}, $zero, ${i}`).join("\n");
    const { ipc } = await runChecked(superscalar, looped(body));
    expect(ipc).toBeGreaterThan(1.8);
    expect(ipc).toBeLessThanOrEqual(2);
  });

  test("a dependent chain runs one instruction a cycle", async () => {
    const cycles = async (links) =>
      (await runChecked(superscalar, `${"addiu $t0, $t0, 1\n".repeat(links)}${EXIT}`)).cycles;
    expect((await cycles(300)) - (await cycles(100))).toBe(200);
  });

  test("four finished instructions commit together", async () => {
    const source = `li $t0, 7\ndivu $t0, $t0\n${"addiu $t1, $zero, 1\n".repeat(20)}${EXIT}`;
    const { seen } = await observe(source, {}, { four: (dut) => dut.committer.committed.value === 4 });
    expect(seen.four).toBeGreaterThan(3);
  });

  test("once they have been seen, a loop's branch and a call's return are predicted", async () => {
    const source = `li $s0, 100\nagain: jal leaf\njal leaf\naddiu $s0, $s0, -1\nbnez $s0, again\n${EXIT}\nleaf: jr $ra`;
    // The two calls, the return and the loop's branch are each new once, and the loop ends once.
    expect((await runChecked(superscalar, source)).statistics.mispredictions).toBe(5);
  });

  test.each(["commit", "immediate"])(
    "with a Branch-ROB as large as the ROB, both kinds take the same cycles (%s)",
    async (recovery) => {
      const source = randomProgram(7, { length: 400, mix: { systemCall: 0 } });
      const cycles = async (rob) =>
        (await runChecked(superscalar, source, { settings: { rob, recovery, robSize: 32, brobSize: 32 } }))
          .cycles;
      expect(await cycles("distributed")).toBe(await cycles("monolithic"));
    },
  );
});

/** Leaves 1 in $t1, more than 32 cycles later. */
const SLOW_ONE = "li $t0, 7\ndivu $t0, $t0\nmflo $t1";

describe.each(["commit", "immediate"])("with %s recovery", (recovery) => {
  test("a branch that resolves on a wrong path is undone by the older misprediction", async () => {
    const source = `
      ${SLOW_ONE}
      bnez $t1, right
      beqz $zero, wrong
      li $s0, 1
      wrong: li $s1, 2
      sw $s1, 0($zero)
      divu $t0, $t0
      right: li $s2, 3
      ${EXIT}`;
    const inner = (dut) => {
      const { valid, mispredicted, outcome } = dut.unit.alu0.resolution.value;
      return valid && mispredicted && outcome.pc === 0x400010;
    };
    const { seen, registers, statistics, ending } = await observe(source, { ...SMALL, recovery }, { inner });
    expect([seen.inner, ending.kind, ...registers.slice(16, 19)]).toEqual([1, "exit", 0, 0, 3]);
    expect(statistics.mispredictions).toBe(recovery === "immediate" ? 2 : 1);
  });

  test.each([
    ["ROB", "robFull", "addiu $t2, $t2, 1\n".repeat(40)],
    ["Branch-ROB", "branchRobFull", "bnez $zero, 0x400000\n".repeat(12)],
    ["load/store queue", "loadStoreQueueFull", "sw $t0, -4($sp)\nlw $t2, -4($sp)\n".repeat(6)],
  ])("dispatch waits while the %s is full", async (_, statistic, filler) => {
    const { statistics } = await runChecked(superscalar, `${SLOW_ONE}\n${filler}${EXIT}`, {
      settings: { ...SMALL, recovery },
    });
    const full = Object.keys(statistics).filter((key) => key.endsWith("Full") && statistics[key] > 0);
    expect(full).toEqual([statistic]);
  });
});

test.each([
  ["ROB", 32, "addiu $t2, $t2, 1\n".repeat(40), ({ rob }) => rob.tail.value - rob.head.value],
  [
    "free list",
    32,
    "addiu $t2, $t2, 1\n".repeat(40),
    ({ renamer: { free_list } }) => free_list.head.value - free_list.committed.value,
  ],
  [
    "Branch-ROB",
    8,
    "bnez $zero, 0x400000\n".repeat(12),
    ({ rob }) => rob.branch_tail.value - rob.branch_head.value,
  ],
  ["load/store queue", 8, "sw $t0, -4($sp)\n".repeat(12), ({ lsq }) => lsq.tail.value - lsq.head.value],
])("the %s fills to exactly %i entries", async (_, size, filler, held) => {
  const questions = { full: (dut) => held(dut) === size, over: (dut) => held(dut) > size };
  const { seen } = await observe(`${SLOW_ONE}\n${filler}${EXIT}`, SMALL, questions);
  expect([seen.full > 0, seen.over]).toEqual([true, 0]);
});

test("a load passes a store to another address, and waits for one to its own", async () => {
  const source = `${SLOW_ONE}\nsw $t1, -4($sp)\nlw $s0, -8($sp)\nlw $s1, -4($sp)\n${EXIT}`;
  const loads = (pc, stored) => (dut) =>
    dut.unit.memory.result.valid.value &&
    dut.unit.memory.execute.op.pc.value === pc &&
    dut.lsq.has_data.at(0).value === stored;
  const { seen, registers } = await observe(
    source,
    {},
    { passes: loads(0x400010, 0), waits: loads(0x400014, 1) },
  );
  expect([seen, registers[17]]).toEqual([{ passes: 1, waits: 1 }, 1]);
});

test("a distributed ROB gives a fault its PC, with older instructions done and no younger one", async () => {
  const source = `${SLOW_ONE}\nb on\nnop\non: li $s0, 1\nlw $s1, 0($zero)\nli $s2, 1\n${EXIT}`;
  const { ending, registers } = await runChecked(superscalar, source, { settings: SMALL });
  expect([ending.kind, ending.pc, registers[9], ...registers.slice(16, 19)]).toEqual([
    "fault",
    0x400018,
    1,
    1,
    0,
    0,
  ]);
});

test.each([
  ["has leaked", ({ renamer }, simulation) => simulation.force(renamer.free_list.rewind.position, 200)],
  ["is freed twice", ({ renamer }, simulation) => simulation.force(renamer.commit[0].old_dest, 40)],
  ["has hung", ({ queue }, simulation) => simulation.force(queue.ready, 0)],
])("an assertion says when a register or the core %s", async (message, sabotage) => {
  const source = `li $t0, 1\nli $t0, 2\nb on\nnop\non: li $t1, 1\n${"nop\n".repeat(8)}li $v0, 11\nsyscall\n${EXIT}`;
  const session = start(source, { ...SMALL, width: 1 }, false);
  sabotage(session.machine.dut, session.simulation);
  await session.advance(2000);
  expect(session.ending).toMatchObject({ kind: "assertion", cause: expect.stringContaining(message) });
});

test("counts the accesses of each FIFO of a distributed ROB", async () => {
  // The one branch is not taken: it sets its non-speculative flag, and not its decision flag.
  const source = `li $t0, 1\nbeqz $t0, on\non: li $t1, 2\n${EXIT}`;
  const { statistics, instructions, seen } = await observe(
    source,
    { ...SMALL, width: 1, countAccesses: true },
    { occupied: ({ head, tail }) => head.value !== tail.value },
  );
  const dispatched = instructions + statistics.wrongPathInstructions;
  expect(statistics).toMatchObject({
    readsOfEachFifo: seen.occupied,
    dispatchedFlagWrites: dispatched,
    branchFlagWrites: dispatched,
    memoryFlagWrites: dispatched,
    oldDestinationWrites: dispatched,
    decisionFlagWrites: dispatched,
    nonSpeculativeFlagWrites: dispatched + 1,
    branchRobWrites: 2,
  });
  expect(statistics.branchRobReads).toBeGreaterThanOrEqual(1);
  expect(statistics.executedFlagWrites).toBeGreaterThanOrEqual(dispatched + instructions);
  expect(statistics.issuedFlagWrites).toBeGreaterThanOrEqual(statistics.executedFlagWrites);
  expect(statistics.issuedFlagWrites).toBeLessThanOrEqual(2 * dispatched);
});
