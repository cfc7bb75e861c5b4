/** Whole programs, each in lockstep with the instruction-set model. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { trials } from "../../../hdl/testing/trials.ts";
import { namesInDump } from "../../../hdl/wave/testing/names.ts";
import { tomasulo } from "../../../tools/isa/mips/cores/tomasulo.ts";
import { checkRandomPrograms } from "../../../tools/isa/mips/testing/check-random.ts";
import { runChecked } from "../../../tools/run/testing/lockstep.ts";

const [T0, T1, T2] = [8, 9, 10];
/** $s0 is 0, but not before a division has ended. */
const SLOW_ZERO = "li $s1, 1; div $zero, $s1; mflo $s0";

function run(lines, options = {}) {
  const source = `.data\ncell: .word 0x11223344\n.text\nmain: ${lines.replaceAll(";", "\n")}`;
  return runChecked(tomasulo, source, options);
}

function cyclesIn(stage, { trace }) {
  return trace
    .filter(({ outcome }) => outcome === "retired")
    .map(({ stages }) => stages.find((entered) => entered.stage === stage)?.cycle);
}

describe("timing", () => {
  test.each([
    ["independent", "addiu $t0, $zero, 1; sw $zero, 0($gp); mult $t1, $t2; lw $t3, 4($gp);", "DP"],
    ["dependent", "addiu $t0, $t0, 1;".repeat(4), "EX"],
  ])("%s instructions go one a cycle", async (_, lines, stage) => {
    const cycles = cyclesIn(stage, await run(lines.repeat(2), { trace: true }));
    expect(cycles.map((cycle) => cycle - cycles[0])).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  test("younger instructions execute during a division, and retire after it", async () => {
    const result = await run("div $gp, $sp; addiu $t0, $zero, 1", { trace: true });
    const [results, retirements] = [cyclesIn("CDB", result), cyclesIn("RT", result)];
    expect([results[1] - results[0], retirements[1] - retirements[0]]).toEqual([-31, 1]);
  });

  test("a mispredict costs five cycles, and the summary accounts for them", async () => {
    const [taken, straight] = [
      await run("beq $0, $0, on; on: nop; nop"),
      await run("bne $0, $0, on; on: nop; nop"),
    ];
    expect(taken.cycles - straight.cycles).toBe(5);
    expect(taken.statistics).toMatchObject({
      branches: 1,
      mispredictions: 1,
      wrongPathDispatches: 2,
      flushStalls: 3,
    });
    expect(straight.statistics).toMatchObject({ branches: 1, mispredictions: 0, flushStalls: 0 });
  });

  test.each([
    ["integerQueueStalls", "addu $t0, $t0, $s0;".repeat(6)],
    ["loadStoreQueueStalls", "sw $s0, 0($gp);".repeat(6)],
    ["multiplyQueueStalls", "madd $s0, $s1;".repeat(6)],
    ["divideQueueStalls", "div $s0, $s1;".repeat(6)],
    ["tagStalls", "addiu $t0, $t0, 1;".repeat(40)],
    ["jumpOperandStalls", "addu $t0, $ra, $s0; jr $t0"],
    ["systemCallStalls", "li $v0, 1; syscall; nop"],
  ])("counts %s", async (cause, lines) => {
    const { statistics } = await run(`${SLOW_ZERO}; ${lines}`);
    const stalls = Object.keys(statistics).filter((name) => name.endsWith("Stalls") && statistics[name] > 0);
    // Behind a long backlog, what is fetched past the end of the program uses up the tags.
    expect(stalls.slice(0, 2)).toEqual(["fetchStalls", cause]);
  });
});

describe("speculation", () => {
  /** Runs `skipped` behind a branch that is found to be taken only much later. */
  const wrongPath = (skipped, after, options) =>
    run(`la $t1, cell; ${SLOW_ZERO}; beqz $s0, on; ${skipped}; on: ${after}`, options);

  test("a flush drops a division in flight", async () => {
    const result = await wrongPath("div $t1, $s1", "div $s1, $s1; mflo $t2", { trace: true });
    const dropped = result.trace.find(({ outcome }) => outcome === "flushed");
    expect(dropped.stages.at(-1).stage).toBe("EX");
    // The next division finds the divider free at once.
    expect(cyclesIn("EX", result).at(-2) - cyclesIn("DP", result).at(-2)).toBe(1);
    expect(result.registers[T2]).toBe(1);
  });

  test("a wrong-path store reaches neither memory nor a later load", async () => {
    const { registers } = await wrongPath("sw $s1, 0($t1)", "lw $t0, 0($t1); sw $s1, 4($t1); lw $t2, 0($t1)");
    expect([registers[T0], registers[T2]]).toEqual([0x11223344, 0x11223344]);
  });

  test.each([
    "lw $t0, 0($zero)",
    "sh $t0, 1($t1)",
    "lui $t0, 0x7fff; add $t0, $t0, $t0",
    "teq $zero, $zero",
    "break",
    ".word 0xffffffff",
    "jr $zero",
  ])("%s faults precisely, and never on a wrong path", async (fault) => {
    const real = await wrongPath(fault, `${SLOW_ZERO}; addiu $t2, $s0, 5; ${fault}; li $t1, 0`);
    expect([real.ending.kind, real.registers[T2], real.registers[T1]]).toEqual(["fault", 5, 0x10010000]);
  });

  test("a wrong-path system call does nothing, and what follows a real one sees its result", async () => {
    const read = "li $v0, 5; syscall; move $t0, $v0";
    const { stdout, registers } = await wrongPath("li $v0, 1; syscall", read, { input: "42\n" });
    expect([stdout, registers[T0]]).toEqual(["", 42]);
  });

  test("a load takes its bytes from stores that have not retired", async () => {
    const stores = "li $t0, 0x5566; sh $t0, 0($t1); sb $s1, 1($t1); sb $s1, 3($t1)";
    const { registers } = await run(`la $t1, cell; ${SLOW_ZERO}; ${stores}; lw $t2, 0($t1)`);
    expect(registers[T2]).toBe(0x01220166);
  });

  test("delay slots run once, unless a branch-likely is not taken", async () => {
    const jumps = ["beq $0, $0,", "bne $0, $0,", "beql $0, $0,", "bnel $0, $0,", "j"];
    const lines = jumps.map((jump, i) => `${jump} on${i}; addiu $t0, $t0, ${1 << i}; on${i}: nop`).join(";");
    expect((await run(lines, { settings: { delaySlots: true } })).registers[T0]).toBe(0b10111);
  });
});

test.each([
  { delaySlots: false },
  { delaySlots: true },
  { delaySlots: false, queueDepth: 1 },
  { delaySlots: true, queueDepth: 11 },
])("runs random programs as the model does, with %o", async (settings) => {
  const count = trials(settings.queueDepth ? 2 : 4);
  const results = await checkRandomPrograms(tomasulo, {
    count,
    settings: { ...settings, memoryMap: "compact" },
  });
  expect(results.some(({ statistics }) => statistics.mispredictions > 0)).toBe(true);
});

test("sorts, and shows the main buses at the top of its waves", async () => {
  const [source, vcd] = [new URL("../../programs/mips/sort.s", import.meta.url), "waves/tomasulo/sort.vcd"];
  const { stdout } = await runChecked(tomasulo, readFileSync(source, "utf8"), { vcd });
  const [before, sorted] = stdout
    .trim()
    .split("\n")
    .map((line) => line.match(/-?\d+/g).map(Number));
  expect(sorted).toEqual(before.toSorted((a, b) => a - b));
  expect(namesInDump(readFileSync(vcd, "utf8"))).toEqual(
    expect.arrayContaining([
      "Tomasulo.dispatch_rd_tag[4:0]",
      "Tomasulo.cdb_valid",
      "Tomasulo.retire_branch_taken",
    ]),
  );
});
