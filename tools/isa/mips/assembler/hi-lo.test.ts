// In MARS and SPIM, 0x30000 × 0x30000 by `mul` leaves 9 in HI, and a division by zero leaves HI alone.
import { expect, test } from "vitest";
import { runModel } from "../testing/run-model.ts";
import { assembleMips, assembleMipsFiles } from "./assemble.ts";

const LOAD = "li $t0, 0x30000";
const MUL = "mul $t1, $t0, $t0";
const EXIT = "li $v0, 10; syscall";
const HANDLER = ".ktext 0x80000180";

test.each([
  ["at once", `${MUL}; mfhi $s0`],
  ["after jumps", `${MUL}; j b; a: mfhi $s0; j c; b: j a; c:`],
  ["after a return", `jal f; mfhi $s0; ${EXIT}; f: ${MUL}; jr $ra`],
  ["after a jump through a register", `la $t2, a; ${MUL}; jr $t2; break; a: mfhi $s0`],
  ["after .set noreorder", `.set noreorder; ${MUL}; mfhi $s0`],
  ["after a division by $zero", `${MUL}; div $t0, $zero; mfhi $s0`],
  ["after a division by a register that holds 0", `${MUL}; lw $t2, ($sp); div $t0, $t2; mfhi $s0`],
  [
    "after a divisor counts down to 0",
    `li $t2, 1; a: ${MUL}; divu $t0, $t2; mfhi $s0; subi $t2, $t2, 1; bgez $t2, a`,
  ],
  ["where a branch finds a divisor of 0", `${MUL}; beqz $t2, a; break; a: div $t0, $t2; mfhi $s0`],
  ["in the handler", `${MUL}; break; ${HANDLER}; mfhi $s0; ${EXIT}`],
  [
    "after eret",
    `break; mfhi $s0; ${HANDLER}; ${MUL}; mfc0 $k0, $14; addiu $k0, $k0, 4; mtc0 $k0, $14; eret`,
  ],
  ["after a delay slot", `jal f; nop; mfhi $s0; ${EXIT}; f: jr $ra; ${MUL}`, { delaySlots: true }],
])("HI has the product of a mul %s", (_, source, options?) => {
  const program = assembleMips(`${LOAD}; ${source}`, options);
  expect([runModel(program).registers.$s0, program.warnings]).toEqual([9, []]);
});

test("so it has in a file beside a compiler's", () => {
  const program = assembleMipsFiles([
    { file: "c.s", text: ".section .mdebug.abi32\n.previous\n.text\nmain: j f" },
    { file: "f.s", text: `.globl f; f: ${LOAD}; ${MUL}; mfhi $s0; jr $ra` },
  ]);
  expect(runModel(program).registers.$s0).toBe(9);
});

test.each([
  "mult $t0, $t0",
  "li $t2, 10; div $t0, $t2",
  "rem $t3, $t0, $t2",
  "beqz $t2, end; div $t0, $t2",
  "bnez $t2, a; j end; a: div $t0, $t2",
])("a mul stays one instruction before %s", (between) => {
  const { segments, warnings } = assembleMips(`${MUL}; ${between}; mfhi $a0; end:`);
  expect([Buffer.from(segments[0].bytes).readUInt32LE(), warnings]).toEqual([0x71084802, []]);
});

test.each([
  ["padded by hand", `${MUL}; nop; nop; div $t1, $t2; nop; nop; mfhi $a0`],
  ["in order, with nops", `.set noreorder; ${MUL}; nop; mfhi $a0`],
  ["in the slot of a branch-likely", `beql $t0, $t0, a; ${MUL}; a: mfhi $a0`, { delaySlots: true }],
  ["before a computed jump", `jal f; j f; mfhi $a0; ${EXIT}; f: ${MUL}; addiu $ra, $ra, 4; jr $ra`],
])("a mul that is %s cannot change, and is warned of", (_, source, options?) => {
  expect(assembleMips(source, options).warnings).toEqual([expect.stringContaining("write mult and mflo")]);
});
