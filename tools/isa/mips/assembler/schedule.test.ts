import { expect, test } from "vitest";
import { trials } from "../../../../hdl/testing/trials.ts";
import { wordsOf } from "../../../assembler/program.ts";
import { runProgram } from "../../../run/run.ts";
import { pipeline, pipelineBare } from "../cores/in-order.ts";
import { randomProgram } from "../testing/random-program.ts";
import { runModel } from "../testing/run-model.ts";
import { assembleMips } from "./assemble.ts";

const words = (source, options?) =>
  wordsOf(assembleMips(source, options).segments[0], 4).map(({ value }) => value);
const STALLS = { schedule: "pipeline" };
const SLOTS = { schedule: "pipeline", delaySlots: true };
const BARE = { schedule: "pipeline-bare" };

test.each([
  [
    "fills a load's shadow",
    STALLS,
    "lw $8, ($9); not $8, $8; li $10, 1",
    "lw $8, ($9); li $10, 1; not $8, $8",
  ],
  [
    "moves nothing past a label",
    STALLS,
    "lw $8, ($9); not $8, $8; x: li $10, 1; j x",
    "lw $8, ($9); not $8, $8; x: li $10, 1; j x",
  ],
  [
    "unless nothing refers to it",
    STALLS,
    "a: lw $8, ($9); b: not $8, $8; c: li $10, 1",
    "lw $8, ($9); li $10, 1; not $8, $8",
  ],
  [
    "moves nothing past a system call",
    STALLS,
    "lw $8, ($9); not $8, $8; syscall; li $10, 1",
    "lw $8, ($9); not $8, $8; syscall; li $10, 1",
  ],
  [
    "lets a load pass a store to other bytes",
    STALLS,
    "sw $8, ($9); lw $10, 4($9); not $10, $10",
    "lw $10, 4($9); sw $8, ($9); not $10, $10",
  ],
  [
    "but not to the same",
    STALLS,
    "sb $8, 7($9); lw $10, 4($9); not $10, $10",
    "sb $8, 7($9); lw $10, 4($9); not $10, $10",
  ],
  [
    "nor through another register",
    STALLS,
    "sw $8, ($7); lw $10, 4($9); not $10, $10",
    "sw $8, ($7); lw $10, 4($9); not $10, $10",
  ],
  ["fills a delay slot", SLOTS, "li $4, 1; jal f; nop; f: sync", "jal f; li $4, 1; f: sync"],
  [
    "but not with the branch's operand",
    SLOTS,
    "li $4, 1; beqz $4, f; f: sync",
    "li $4, 1; beqz $4, f; nop; f: sync",
  ],
  [
    "nor with a reader of the link",
    SLOTS,
    "move $4, $ra; jal f; f: sync",
    "move $4, $ra; jal f; nop; f: sync",
  ],
  [
    "nor a slot that may be annulled",
    SLOTS,
    "li $4, 1; beql $5, $6, f; f: sync",
    "li $4, 1; beql $5, $6, f; nop; f: sync",
  ],
  ["nor so that a loop becomes a jump to itself", SLOTS, "x: not $4, $4; j x", "x: not $4, $4; j x; nop"],
  [
    "pads a read and a branch",
    BARE,
    "li $8, 1; x: bnez $8, x",
    "li $8, 1; nop; nop; x: bnez $8, x; nop; nop; nop",
  ],
  [
    "keeps a numeric target",
    BARE,
    "li $8, 1; not $8, $8; b -2",
    "li $8, 1; nop; nop; x: not $8, $8; b x; nop; nop; nop",
  ],
  [
    "only pads after .set noreorder",
    BARE,
    ".set noreorder; li $8, 1; not $8, $8; li $9, 1",
    "li $8, 1; nop; nop; not $8, $8; li $9, 1",
  ],
])("%s", (_, options, source, scheduled) => {
  expect(words(source, options)).toEqual(words(scheduled));
});

const HAZARD = "lw $12, ($sp); not $12, $12; li $13, 1";
const TABLE = ".data; table: .word x, x; count: .word 0; .text";

test.each([
  "la $8, x; addiu $8, $8, 8; jr $8",
  "la $8, x; addu $9, $8, $4; move $10, $9; b on; on: jalr $10",
  "addi $ra, $ra, 4; jr $ra",
  "la $8, x+4; jr $8",
  "li $8, 0x400010; jr $8",
  "sw $ra, ($sp); lw $8, ($sp); addi $8, $8, 4; sw $8, ($sp); lw $ra, ($sp); jr $ra",
  "la $4, x; jal add8; jr $4; add8: addi $4, $4, 8; jr $ra",
  `${TABLE}; lw $8, table; addi $8, $8, 4; sw $8, table; lw $9, table; jr $9`,
  ".data; offset: .word x+4; .text; lw $8, offset; jr $8",
  "li $v0, 5; syscall; jr $v0",
])("nothing moves in %j", (jump) => {
  const source = `${jump}\nx: ${HAZARD}`;
  expect(words(source, STALLS)).toEqual(words(source));
  expect(assembleMips(source, STALLS).warnings).toEqual([
    expect.stringMatching(/program.s:1:.*nothing is scheduled/),
  ]);
  expect(() => assembleMips(source, BARE)).toThrow("would move its target");
  expect(() => assembleMips(source, SLOTS)).toThrow("would move its target");
});

test.each([
  "la $8, x; move $9, $8; jr $9",
  `${TABLE}; lw $9, count; addi $9, $9, 4; sw $9, count; lw $8, table($9); jr $8`,
  `${TABLE}; la $8, table; addu $8, $8, $4; lw $8, ($8); jalr $8`,
  "addi $sp, $sp, -8; sw $ra, 4($sp); lw $8, ($sp); addi $8, $8, 1; sw $8, ($sp); addi $sp, $sp, 8; lw $ra, -4($sp); jr $ra",
  "move $fp, $sp; sw $ra, -4($fp); sub $sp, $sp, 32; jal f; move $sp, $fp; lw $ra, -4($sp); jr $ra; f: jr $ra",
])("%j is shown to be safe, and is scheduled", (jump) => {
  const source = `${jump}\nx: ${HAZARD}`;
  expect(assembleMips(source, STALLS).warnings).toEqual([]);
  expect(words(source, STALLS)).not.toEqual(words(source));
});

test.each([
  "lui $9, 0xffff; sw $8, 12($9); lw $10, 8($9); not $10, $10",
  `${HAZARD}; .ktext 0x80000180; eret`,
])("a device or a handler would see the order of %j, so it stays", (source) => {
  expect(words(source, STALLS)).toEqual(words(source));
});

test("floating-point instructions keep their order, and may fill a stall", () => {
  const chain = "lw $8, ($9); mtc1 $8, $f0; add.s $f1, $f0, $f0";
  expect(words(chain, STALLS)).toEqual(words(chain));
  expect(words("lw $8, ($9); not $8, $8; mfc1 $7, $f0", STALLS)).toEqual(
    words("lw $8, ($9); mfc1 $7, $f0; not $8, $8"),
  );
  expect(words("x: c.eq.s $f0, $f1; bc1t x", SLOTS)).toEqual(words("x: c.eq.s $f0, $f1; bc1t x; nop"));
});

/** What the program printed, and its data registers and memory. */
function results(program) {
  const { stdout, ending, model } = runModel(program, { input: "a line\n".repeat(99) });
  const [{ address, bytes }] = program.segments.filter(({ kind }) => kind === "data");
  const memory = Buffer.from(bytes.map((_, offset) => model.readMemory(address + offset))).toString("hex");
  return {
    stdout,
    ending: ending.kind,
    exitCode: ending.exitCode,
    registers: model.registers().slice(8, 16),
    hiLo: model.registers().slice(32),
    memory,
  };
}

test("random programs give the same results however they are scheduled", () => {
  for (let seed = 1; seed <= trials(8); seed++) {
    const source = randomProgram(seed, { faults: 0 });
    const expected = results(assembleMips(source));
    for (const options of [
      STALLS,
      SLOTS,
      BARE,
      { ...BARE, delaySlots: true },
      { ...STALLS, forwarding: false },
    ])
      expect(results(assembleMips(source, options)), `seed ${seed}, ${JSON.stringify(options)}`).toEqual(
        expected,
      );

    const filled = `.set noreorder\n${randomProgram(seed, { faults: 0, delaySlots: true })}`;
    expect(results(assembleMips(filled, { ...BARE, delaySlots: true })), `seed ${seed}`).toEqual(
      results(assembleMips(filled, { delaySlots: true })),
    );
  }
});

test.each([false, true])(
  "padded programs run right on pipeline-bare, with delaySlots %s",
  async (delaySlots) => {
    const core = pipelineBare;
    for (let seed = 1; seed <= trials(2); seed++) {
      const source = randomProgram(seed, { faults: 0 });
      const input = "a line\n".repeat(99);
      const result = await runProgram(core, assembleMips(source, { ...BARE, delaySlots }), { input });
      const { stdout, registers } = results(assembleMips(source));
      expect(result, `seed ${seed}`).toMatchObject({ stdout, warnings: [] });
      expect(result.registers.slice(8, 16)).toEqual(registers.map((value) => value | 0));
    }
  },
);

test("on pipeline, a scheduled loop saves its two stalls in every round", async () => {
  const source =
    "li $9, 10; x: lw $8, ($sp); addu $10, $10, $8; addiu $11, $11, 1; addiu $9, $9, -1; bnez $9, x";
  const cycles = async (options?) => (await runProgram(pipeline, assembleMips(source, options))).cycles;
  expect((await cycles()) - (await cycles(STALLS))).toBe(20);
});
