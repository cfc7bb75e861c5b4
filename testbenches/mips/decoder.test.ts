import { expect, test } from "vitest";
import { Random } from "../../hdl/bench/random.ts";
import { Simulation } from "../../hdl/index.ts";
import { trials } from "../../hdl/testing/trials.ts";
import { Access, AluOp, Condition, Target, Unit } from "../../modules/mips/control.ts";
import { Cause } from "../../modules/mips/core.ts";
import { Decoder } from "../../modules/mips/decoder.ts";
import { ENCODINGS, isFloatingPoint, MNEMONICS, mnemonicOf, wordWith } from "../../modules/mips/encoding.ts";

const dut = new Decoder();
new Simulation(dut);

function decode(word) {
  dut.instruction.value = word;
  return dut.decoded.value;
}

test.each([
  ["add $3, $1, $2", 0x00221820, { unit: Unit.Alu, rs: 1, rt: 2, dest: 3, alu: { op: AluOp.Add } }],
  ["addiu $3, $1, -2", 0x2423fffe, { rs: 1, rt: 0, dest: 3, uses_immediate: 1, immediate: 0xfffffffe }],
  ["ori $3, $1, 0x8000", 0x34238000, { immediate: 0x8000 }],
  ["rotr $3, $2, 5", 0x00221942, { rs: 0, rt: 2, alu: { op: AluOp.Rotr, shamt: 5 } }],
  ["movz $3, $1, $2", 0x0022180a, { dest: 3, reads_dest: 1 }],
  ["lw $2, 4($1)", 0x8c220004, { unit: Unit.Load, rs: 1, rt: 0, dest: 2, access: Access.Word }],
  ["lwl $2, 4($1)", 0x88220004, { unit: Unit.Load, rt: 2, dest: 2, access: Access.Left }],
  ["sb $2, 4($1)", 0xa0220004, { unit: Unit.Store, rt: 2, dest: 0, access: Access.Byte }],
  ["bgezal $4, 3", 0x04910003, { rs: 4, rt: 0, dest: 31, branch: { condition: Condition.Gez, link: 1 } }],
  ["j 0x400008", 0x08100002, { rs: 0, rt: 0, immediate: 0x100002, branch: { target: Target.Absolute } }],
  [
    "msubu $1, $2",
    0x70220005,
    { reads_hi: 1, writes_lo: 1, muldiv: { signed: 0, accumulate: 1, subtract: 1 } },
  ],
  ["syscall", 0x0000000c, { cause: Cause.Syscall }],
  ["add.s $f0, $f1, $f2", 0x46020800, { cause: Cause.FloatingPoint, dest: 0 }],
  ["mfc0 $2, $12", 0x40026000, { cause: Cause.UnknownInstruction, dest: 0 }],
])("%s", (_, word, expected) => {
  expect(decode(word)).toMatchObject(expected);
});

test("no two instructions share an encoding", () => {
  expect(MNEMONICS.map((mnemonic) => mnemonicOf(wordWith(ENCODINGS[mnemonic].fixed)))).toEqual(MNEMONICS);
});

test("the hardware refuses just the words that the software does", () => {
  const random = new Random(1);
  for (let n = 0; n < trials(2000); n++) {
    const opcode = random.pick([0x00, 0x01, 0x1c, 0x1f, random.int(0, 63)]);
    const word = wordWith({ opcode, target: random.bits(26) });
    const { cause } = decode(word);
    expect([cause === Cause.FloatingPoint, cause === Cause.UnknownInstruction], word.toString(16)).toEqual([
      isFloatingPoint(word),
      !isFloatingPoint(word) && !mnemonicOf(word),
    ]);
  }
});
