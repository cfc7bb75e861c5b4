import { describe, expect, test } from "vitest";
import { trials } from "../../../../hdl/testing/trials.ts";
import { checkDamagedSource } from "../../../assembler/testing/damage.ts";
import { disassemble } from "../disassemble.ts";
import { randomProgram } from "../testing/random-program.ts";
import { example, lines } from "../testing/runs.ts";
import { decodeProgram, textOf } from "../words.ts";
import { assembleApex } from "./assemble.ts";

const words = (source) => textOf(assembleApex(lines(source)));

test("one program, spelled three ways", () => {
  const usual = words(example("squares"));
  expect(usual).toHaveLength(15);
  expect(words(example("squares-commas"))).toEqual(usual);
  expect(words(example("squares-spaces"))).toEqual(usual);
});

test.each([
  [
    "MOVC R1, #5",
    "MOVC,R1,#5",
    "movc r01 5",
    "MOVC R1,#0x5 ; five",
    "/* a\nb */ MOVC R1 #5 ## five",
    "MOVC,R1,#5,\r\n",
  ],
  ["EX-OR R0, R2, R3", "EXOR R00,R2,R3", "xor r0 r2 r3", "Ex-Or,R0,R2,R3"],
  ["HALT", "HALT,", "halt ,"],
  ["ADD R1, R2, #-4", "ADDL R1 R2 -4", "ADDL,R1,R2,#-4"],
  ["SUB R1, R2, #4", "SUBL R1, R2, 4"],
  ["LOAD R1, R2, R3", "LDR R1, R2, R3"],
  ["STORE R1, R2, R3", "STR R1, R2, R3"],
  ["FSTORE R1, R2, #3", "FST R1, R2, #3"],
  ["CMP R1, #3", "CML,R1,#3"],
  ["JAL R1, R2, #4", "JALR,R1,R2,#4"],
  ["NOP | JAL R1, #4012", "NOP | JALP R1, #8"],
  ["JUMP R1, #0", "RET R1"],
  ["BAL R1, #8", "JAL X, R1, #8"],
  ["NOP | BNZ #-4", "top: NOP | BNZ top", "Top: | NOP | BNZ #TOP"],
  ["MOVC R1, #4004 | JUMP #4004", "MOVC R1, #next | next: JUMP next"],
  ["MOVC R1, #-1", "MOVC R1, #4294967295", "MOVC R1, #0xffffffff"],
  ["MOVC F1, #0x3fc00000", "MOVC F1, #1.5", "MOVC F1 15e-1", "MOVC F1, #.15E+1"],
  ["MOVC F1, #0xc0000000", "MOVC F1, #-2", "movc f1 -2."],
])("%j has other spellings", (usual, ...others) => {
  for (const other of others) expect(words(other), other).toEqual(words(usual));
});

test.each([
  ["NOP", "00000 00 000000 000000 0000000000000"],
  ["ADD R1, R2, R3", "00010 01 000001 000010 0000000000011"],
  ["STORE R5, R6, #-4", "01101 00 000101 000110 1111111111100"],
  ["BZ #8", "01110 00 000000 101001 0000000001000"],
  ["BNN #8", "01111 00 000010 101001 0000000001000"],
  ["LOADP R1, R2, #3", "11010 00 000001 000010 0000000000011"],
  ["BAL R9, #40", "10001 00 101000 001001 0000000101000"],
  ["FDIV F0, F1, F7", "11001 01 100000 100001 0000000100111"],
])("%s is %s", (source, bits) => {
  expect(words(source)).toEqual([Number.parseInt(bits.replaceAll(" ", ""), 2)]);
});

test("a wide literal goes in the pool, once, and moves no instruction", () => {
  const program = assembleApex(
    lines("MOVC R1, #4096 | MOVC R2, #4095 | ADD R3, R3, #4096 | MOVC R4, #-4097"),
  );
  expect(program.textEnd).toBe(4016);
  expect(textOf(program).slice(4)).toEqual([4096, -4097 >>> 0]);
  expect(decodeProgram(program).map(({ b }) => b)).toEqual([4096, 4095, 4096, -4097]);
});

test("the disassembly of a random program assembles to the same words", () => {
  for (let seed = 0; seed < trials(10); seed++) {
    const program = assembleApex(randomProgram(seed, { float: true, handler: seed % 2 === 1 }));
    expect(words(decodeProgram(program).map(disassemble).join("\n"))).toEqual(textOf(program));
  }
});

describe("errors name the line and the cause", () => {
  test.each([
    ["MOVV R1, #1", /unknown instruction "MOVV"; did you mean "mov/],
    ["ADD R1, R2", /expected a register, or a literal/],
    ["ADD R1, R2, R3, R4", /expected the end of the line, not "R4"/],
    ["ADD R1, R32, R3", /no register "R32"; they are R0 to R31/],
    ["FADD F8, F1, F1", /they are F0 to F7/],
    ["ADD F1, F2, F3", /integer register; did you mean FADD\?/],
    ["ADDL R1, R2, R3", /expected a literal such as #4, not "R3"/],
    ["LDR R1, R2, #3", /expected a register/],
    ["MOVC R1, #1.5", /"1.5" is not a whole number/],
    ["MOVC R1, #4294967296", /does not fit in 32 bits/],
    ["MOVC F1, #1e39", /too large for a 32-bit float/],
    ["MOVC F1, #half", /expected a float such as #1.5, not "half"/],
    ["BZ #6", /multiple of 4, not 6; .*--set branchOffsets=instructions/],
    ["CMP R1, R2, R3", /CMP has no destination/],
    ["MTS CAUSE, R1", /expected one of HANDLER, EPC, FLAGS, not "CAUSE"/],
    ["LOADP R1, R1, #0", /cannot load into that register/],
    ["BZ nowhere", /"nowhere" is not defined/],
  ])("%s", (source, message) => {
    const attempt = () => assembleApex(`NOP\n\n${source}`, { file: "a.asm" });
    expect(attempt).toThrow(message);
    expect(attempt).toThrow(/^a\.asm:3:/);
  });

  test.each(["FADD F1, F2, F3", "FLOAD R1, R2, #0", "MOVC F1, #1", "MOV R1, F1"])(
    "%s without a float unit",
    (source) => {
      expect(() => assembleApex(source, { integerOnly: true })).toThrow(
        /:1:1: .*floating-point.*apex-tomasulo/,
      );
    },
  );

  test("a system instruction without handlers", () => {
    expect(() => assembleApex("UNMAP #0", { withoutHandlers: true })).toThrow(/UNMAP needs .* apex-precise/);
  });

  test("a program that leaves no room for its literals", () => {
    expect(() => assembleApex(`${"NOP\n".repeat(8191)}MOVC R1, #5000`)).toThrow(/:8192:.*too large/);
  });
});

test("damaged source assembles, or gets an error with its place", () => {
  const source = example("squares") + example("square-root");
  const fragments = ["R", "F9", "X", "1e", "e-", "again", ".text 4400\n"];
  checkDamagedSource({ source, fragments, seed: 4000, runs: trials(300) }, (text, file) => {
    expect(decodeProgram(assembleApex(text, { file })).map(disassemble).join()).not.toContain("undefined");
  });
});
