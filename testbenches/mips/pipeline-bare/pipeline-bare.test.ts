import { expect, test } from "vitest";
import { trials } from "../../../hdl/testing/trials.ts";
import { pipelineBare, singleCycle } from "../../../tools/isa/mips/cores/in-order.ts";
import { checkRandomPrograms } from "../../../tools/isa/mips/testing/check-random.ts";
import { runChecked } from "../../../tools/run/testing/lockstep.ts";

function run(source, options = {}) {
  const settings = { memoryMap: "compact", ...options.settings };
  return runChecked(pipelineBare, source.replaceAll(";", "\n"), { lockstep: false, ...options, settings });
}

const firstLines = ({ warnings }) => warnings.map(({ pc, message }) => `${pc}: ${message.split("\n")[0]}`);

test.each([pipelineBare, singleCycle])(
  "$name gives the known values for a = 0xab and b = 0x3c00",
  async (core) => {
    const source = `
        .data
values: .word 0xab, 0x3c00
        .text
        lw   $1, 0x2000($0)
        lw   $2, 0x2004($0)
        nop
        nop
        add  $3, $1, $2
        sub  $4, $1, $2
        nor  $5, $1, $2
        sll  $6, $1, 1
        srl  $7, $1, 1
        sllv $8, $2, $1
        srlv $9, $2, $1
        slt  $10, $1, $2`;
    const { registers, warnings } = await runChecked(core, source, { settings: { memoryMap: "compact" } });
    const found = registers.slice(3, 11).map((value) => (value >>> 0).toString(16));
    expect(found).toEqual(["3cab", "ffffc4ab", "ffffc354", "156", "55", "1e00000", "7", "1"]);
    expect(warnings).toEqual([]);
  },
);

test("the two instructions after a write read the old value, and the first is reported", async () => {
  const result = await run("li $t0, 7; move $t1, $t0; move $t2, $t0; move $t3, $t0");
  expect([result.registers.slice(9, 12), result.cycles]).toEqual([[0, 0, 7], 4 + 4]);
  expect(firstLines(result)).toEqual([
    "4: first stale read: $t0 is read before the instruction at 0x00000000 has written it",
  ]);
});

test.each([
  ["li $v0, 41; syscall; move $t0, $a0", "8: first stale read: $a0"],
  ["mult $sp, $sp; nop; mflo $t0", "8: first stale read: lo"],
  [
    "li $v0, 5; syscall; nop; move $t0, $v0",
    "12: first stale read: $v0 is read before the instruction at 0x00000004",
  ],
  [
    "li $t0, 1; li $t0, 2; sw $t0, 0($0)",
    "8: first stale read: $t0 is read before the instruction at 0x00000004",
  ],
  ["li $t0, 1; nop; nop; li $t0, 4; lw $t1, 0($t0)", "16: first stale read: $t0"],
])("%s", async (source, warning) => {
  expect(firstLines(await run(source, { input: "3\n" }))).toEqual([expect.stringContaining(warning)]);
});

test("what is fetched after the exit is not reported", async () => {
  expect((await run("li $v0, 10; syscall; move $t0, $v0")).warnings).toEqual([]);
});

test.each([
  [false, 4],
  [true, 8],
])(
  "three instructions follow a taken branch; with delaySlots %s, the one at %i is too many",
  async (delaySlots, pc) => {
    const result = await run("b end; li $1, 1; li $2, 1; li $3, 1; li $4, 1; end: li $5, 1", {
      settings: { delaySlots },
    });
    expect(result.registers.slice(1, 6)).toEqual([1, 1, 1, 0, 1]);
    expect(firstLines(result)).toEqual([
      `${pc}: first overrun: this executes although the branch at 0x00000000 is taken`,
    ]);
  },
);

test("a jump at the very end of the text does not end the run", async () => {
  const { registers } = await run(
    "j last; nop; nop; nop; back: li $t0, 1; li $v0, 10; syscall; last: j back",
  );
  expect(registers[8]).toBe(1);
});

test("a wild jump is blamed on the jump, not on its padding", async () => {
  const { ending } = await run("jr $sp; nop; nop; nop");
  expect(ending).toMatchObject({ kind: "fault", pc: 0 });
});

test.each([false, true])("padded programs agree with the model, with delaySlots %s", async (delaySlots) => {
  const settings = { delaySlots, memoryMap: "compact" };
  const results = await checkRandomPrograms(pipelineBare, {
    count: trials(4),
    length: 30,
    // One kind of fault is a computed jump, which the scheduler refuses to pad around.
    faults: 0,
    settings,
    schedule: "pipeline-bare",
  });
  expect(results.flatMap(firstLines)).toEqual([]);
});
