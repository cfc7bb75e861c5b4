// What SPIM cannot check: release 2, branch-likely, faults and endings. The values follow the architecture's definitions.
import { describe, expect, test } from "vitest";
import { trials } from "../../../../hdl/testing/trials.ts";
import { MNEMONICS, mnemonicOf } from "../../../../modules/mips/encoding.ts";
import { mips } from "../instruction-set.ts";
import { randomProgram } from "../testing/random-program.ts";
import { runModel } from "../testing/run-model.ts";

const SLOTS = { settings: { delaySlots: true } };

test.each([
  ["seb $t2, $t0", 0xffffffd4],
  ["seh $t2, $t0", 0xffffc3d4],
  ["wsbh $t2, $t0", 0xb2a1d4c3],
  ["rotr $t2, $t0, 8", 0xd4a1b2c3],
  ["rotr $t2, $t0, 0", 0xa1b2c3d4],
  ["rotrv $t2, $t0, $t1", 0x4a1b2c3d],
  ["ext $t2, $t0, 4, 12", 0xc3d],
  ["ext $t2, $t0, 0, 32", 0xa1b2c3d4],
  ["ins $t2, $t0, 8, 12", 0x1113d411],
  ["ins $t2, $t0, 0, 32", 0xa1b2c3d4],
  ["sw $t0, ($sp)\n ll $t2, ($sp)", 0xa1b2c3d4],
  ["sc $t2, ($sp)", 1],
  ["mtlo $t0\n div $t0, $zero\n mflo $t2", 0xa1b2c3d4],
  ["divu $t0, $zero\n mfhi $t2", 0],
  ["mthi $t0\n .word 0x71084802 # mul\n mfhi $t2", 0xa1b2c3d4],
  ["lui $t0, 0x8000\n li $t1, -1\n div $t0, $t1\n mflo $t2", 0x80000000],
])("%s", (code, expected) => {
  const { registers } = runModel(`li $t0, 0xa1b2c3d4\n li $t1, 36\n li $t2, 0x11111111\n ${code}`);
  expect(registers.$t2).toBe(expected);
});

test("a branch-likely runs its slot only when taken", () => {
  const run = (branch: string) =>
    runModel(`${branch} $zero, $zero, end\n li $t0, 1\n li $t1, 1\nend: nop`, SLOTS).registers;
  expect(run("beql")).toMatchObject({ $t0: 1, $t1: 0 });
  expect(run("bnel")).toMatchObject({ $t0: 0, $t1: 1 });
});

test("starts with the registers of MARS", () => {
  expect(runModel("nop").registers).toMatchObject({ $gp: 0x10008000, $sp: 0x7fffeffc });
});

describe("faults", () => {
  test.each([
    ["lui $t1, 0x7fff\n add $t0, $t1, $t1", "arithmetic overflow"],
    ["lui $t1, 0x8000\n addi $t0, $t1, -1", "arithmetic overflow"],
    ["lui $t1, 0x8000\n sub $t0, $zero, $t1", "arithmetic overflow"],
    ["lw $t0, 2($gp)", "misaligned load from 0x10008002"],
    ["sh $t0, 1($gp)", "misaligned store to 0x10008001"],
    ["lwl $t0, 3($zero)", "load from 0x00000003, where there is no memory"],
    ["lui $t1, 0x40\n sw $t0, ($t1)", "store to 0x00400000, where there is no writable memory"],
    ["break", "break instruction"],
    ["tgeiu $zero, 0", "trap"],
    ["tlti $zero, 1", "trap"],
    [".word 0xfc000000", "unknown instruction"],
    [".word 0x46000008", "unknown instruction"],
  ])("%s", (code, cause) => {
    const { ending, registers, program } = runModel(`li $t0, 5\n ${code}`);
    expect(ending).toEqual({ kind: "fault", pc: program.textEnd - 4, cause });
    expect(registers.$t0).toBe(5);
  });

  test("a wild jump is blamed on the jump", () => {
    expect(runModel("li $t0, 64\n jr $t0\n nop").ending).toEqual({
      kind: "fault",
      pc: 0x400004,
      cause: "jump to 0x00000040, where there is no instruction",
    });
  });
});

test.each([
  ["nop", "end of the program", 1],
  ["main: jr $ra\n break", "end of the program", 1],
  ["nop\nhere: j here\n break", "jump to itself", 2],
  ["li $v0, 10\n syscall\n break", "exit call", 2],
])("%j ends", (source, cause, count) => {
  const { ending, pcs } = runModel(source);
  expect([ending.kind, ending.cause, pcs.length]).toEqual(["exit", cause, count]);
});

test("a branch to itself that counts down in its slot is a loop, not an end", () => {
  const { registers, ending } = runModel("li $t0, 3\nwait: bgtz $t0, wait\n addiu $t0, $t0, -1", SLOTS);
  expect([registers.$t0, ending.cause]).toEqual([0xffffffff, "end of the program"]);
});

test("random programs execute every instruction, and end in every way", () => {
  const executed = new Set<string | undefined>();
  const endings = new Set<string>();
  for (let seed = 1; seed <= 40; seed++) {
    const delaySlots = seed % 2 === 0;
    const source = randomProgram(seed, { delaySlots, length: 100, faults: 0.3 });
    const { program, pcs, ending } = runModel(source, { settings: { delaySlots, memoryMap: "compact" } });
    const words = new Map(mips.instructions(program).map(({ address, word }) => [address, word]));
    for (const pc of new Set(pcs)) executed.add(mnemonicOf(words.get(pc) ?? 0));
    endings.add(ending.kind === "fault" ? "fault" : ending.cause);
  }
  expect(MNEMONICS.filter((mnemonic) => !executed.has(mnemonic))).toEqual(["break"]);
  expect([...endings].sort()).toEqual(["end of the program", "exit call", "fault", "jump to itself"]);
});

test("without real faults asked for, a random program has none", () => {
  for (let seed = 1; seed <= trials(8); seed++) {
    expect(runModel(randomProgram(seed, { faults: 0 })).ending.kind, `seed ${seed}`).toBe("exit");
  }
});
