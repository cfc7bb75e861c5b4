import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { trials } from "../../../../hdl/testing/trials.ts";
import { checkDamagedSource } from "../../../assembler/testing/damage.ts";
import { risc16InstructionSet as isa } from "../instruction-set.ts";
import { Risc16Model } from "../model/model.ts";
import { disassemble } from "../table.ts";
import { randomProgram } from "../testing/random-program.ts";
import { assembleRisc16 } from "./assemble.ts";

const words = (source) => isa.instructions(assembleRisc16(source, "a.asm")).map(({ word }) => word);

test.each([
  ["AND R5, R1, R2", 0b0000_101_001_010_000],
  ["ADD R3, R1, R2", 0b0001_011_001_010_000],
  ["SUB R4, R2, R1", 0b0010_100_010_001_000],
  ["ADDI R1, R1, 13", 0b0011_0_001_001_01101],
  ["ANDI R2, R1, 31", 0b0100_0_010_001_11111],
  ["LW R6, -16(R5)", 0b0101_0_110_101_10000],
  ["LBu R7, 0(R2)", 0b0110_0_111_010_00000],
  ["LBs R1, 1(R2)", 0b0110_1_001_010_00001],
  ["SW R4, 15(R2)", 0b0111_0_100_010_01111],
  ["BGT R3, R2, -2", 0b1000_0_011_010_11110],
  ["BGTZ R3, 4", 0b1000_1_011_000_00100],
  ["BLT R6, R5, 14", 0b1001_0_110_101_01110],
  ["BLTZ R6, -16", 0b1001_1_110_000_10000],
  ["BEQ R5, R2, 6", 0b1010_0_101_010_00110],
  ["BEQZ R1, 4", 0b1010_1_001_000_00100],
  ["BNE R1, R2, 4", 0b1011_0_001_010_00100],
  ["BNEZ R1, -2", 0b1011_1_001_000_11110],
  ["JMP 44", 0xc000 + 22],
  ["CALL 48", 0xd000 + 24],
  ["RET", 0xe000],
  ["Sv R2, -256", 0b1111_010_100000000],
  ["NOP", 0],
])("%s", (text, word) => {
  expect([words(text), disassemble(word, 0)]).toEqual([[word], text]);
});

test.each([
  ["LW R1, 4(R2)", ["lw r1 r2 4", "LW,R1,R2,#4", "LW $r1, #2+2($R2) ; c", "n = 4\nLW R1, N(R2) // c"]],
  ["LW R1, 0(R2)", ["LW R1, (R2)", "LW R1, R2, 0 # 4"]],
  ["LW R1, 2(R0)", ["LW R1, 2", "LW R1, (1+1)", ".data\n.word 0\nx: .word 1\n.text\nLW R1, x"]],
  ["NOP\nBEQZ R1, -2\nJMP 4", ["top: NOP\nBEQZ R1, top\nHALT", ".text 2\nBEQZ R1 -2\n.word 0xc002"]],
])("%j has other spellings", (plain, others) => {
  for (const other of others) expect(words(other), other).toEqual(words(plain));
});

test.each([
  ["ADD R1, R2, R8", /1:13: there is no register "R8"; they are R0 to R7/],
  ["ADD R1, R2, 5", /1:13: expected a register, not "5"/],
  ["ADDI R1, R2, R3", /1:14: expected a number or a label, not "R3"/],
  ["ADDI R1, R2, 16", /1:14: .*-16.* 15/],
  ["ANDI R1, R2, -1", /1:14: .*0.* 31/],
  ["Sv R1, 256", /1:8: .*-256.* 255/],
  ["LW R1, R2, # 4", /expected a number or a label/],
  ["LW R1", /1:6: expected an address/],
  ["LW R1, 2(R2", /1:12: expected "\)"/],
  ["BEQ R1, R2, 3", /1:13: .*must be even, not 3/],
  ["BEQZ R1, far\n.text 16\nfar: RET", /1:10: a branch reaches -16 to 14 bytes from itself, not 16/],
  ["JMP far\n.text 8192\nfar: RET", /1:5: the target of a jump from here .*8190/],
  ["JMP nowhere", /1:5: .*nowhere/],
  ["RET R7", /1:5: expected the end of the line/],
  ["LBZ R1, 0", /1:1: unknown instruction "LBZ"; did you mean/],
  [".word 65536", /1:7: a word/],
  [".text 65534\nNOP", /a\.asm:\d:\d+: /],
])("%j is refused", (source, message) => {
  expect(() => words(source)).toThrow(message);
});

test("disassembled programs assemble to the same words", () => {
  for (let seed = 1; seed <= trials(3); seed++) {
    const original = words(randomProgram(seed));
    expect(words(original.map((word, i) => disassemble(word, 2 * i)).join("\n"))).toEqual(original);
  }
});

test("damaged source assembles and runs, or gets an error with its place", () => {
  const source = readFileSync("testbenches/programs/risc16/sort.asm", "utf8");
  const fragments = [
    ")",
    "R",
    "R9",
    "$",
    "Z",
    "shift",
    "1.5",
    ".text 9000\n",
    ".text 3\n",
    ".data 65535\n",
    ".word ",
  ];
  checkDamagedSource({ source, fragments, seed: 16, runs: trials(300) }, (text, file) => {
    const model = new Risc16Model(assembleRisc16(text, file));
    for (let steps = 0; steps < 50 && !model.ending; steps++) expect(model.step().pc % 2).toBe(0);
  });
});
