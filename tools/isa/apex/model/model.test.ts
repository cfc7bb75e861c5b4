import { expect, test } from "vitest";
import { assembleApex } from "../assembler/assemble.ts";
import { formatFloat, wordOf } from "../float.ts";
import { example, lines, runModel } from "../testing/runs.ts";

const run = (source) => runModel(assembleApex(lines(source)));

test.each([
  ["MOVC R1, #2147483647 | ADDL R2, R1, #1", { R2: -(2 ** 31), Z: 0 }],
  ["MOVC R1, #65536 | MUL R2, R1, R1", { R2: 0, Z: 1 }],
  ["MOVC R1, #-7 | DIV R2, R1, #2", { R2: -3 }],
  ["MOVC R1, #-2147483648 | DIV R2, R1, #-1", { R2: -(2 ** 31) }],
  ["MOVC R0, #12 | AND R1, R0, #10 | OR R2, R0, #10 | EX-OR R3, R0, #10", { R0: 12, R1: 8, R2: 14, R3: 6 }],
  [
    "CMP R0, #0 | MOVC R1, #1 | MOV R2, R1 | STORE R2, R0, #0 | LOAD R3, R0, #0 | FADD F1, F1, #1",
    { R3: 1, Z: 1 },
  ],
  ["MOVC R1, #5 | STORE R1, R0, #1 | LOAD R2, R0, #0 | LOAD R3, R1, #-4", { R2: 0, R3: 5 }],
  ["MOVC R1, #-5 | ADDL R2, R1, #2", { Z: 0, P: 0, N: 1 }],
  ["MOVC R1, #2147483647 | CML R1, #-1", { Z: 0, P: 1, N: 0 }],
  [
    "CML R0, #-1 | BNP #8 | MOVC R1, #1 | BN #8 | MOVC R2, #1 | BNN #8 | MOVC R3, #1",
    { R1: 1, R2: 1, R3: 0 },
  ],
  ["MOVC R1, #6 | MOVC R2, #100 | STOREP R1, R2, #0 | LOADP R3, R2, #-4", { R2: 108, R3: 6, P: 0 }],
  ["MOVC R1, #4012 | JALR R2, R1, #0 | HALT | MOVC R3, #7 | JUMP R2, #0", { R2: 4008, R3: 7 }],
  ["BZ #8 | MOVC R1, #1 | BNZ #8 | MOVC R2, #1", { R1: 1, R2: 0 }],
  ["JAL R1, R0, #4008 | HALT | BAL R1, #0", { R1: 4004, X: 4012 }],
  ["MOVC F0, #16777216 | FADD F1, F0, #1 | FADD F2, F0, #3", { F1: 0x4b800000, F2: 0x4b800002 }],
  ["FDIV F1, F0, F0 | MOVC F2, #-1 | FDIV F2, F2, F0", { F1: 0x7fc00000, F2: 0xff800000 | 0 }],
])("%s", (source, registers) => {
  expect(run(source)).toMatchObject({ registers, ending: { kind: "exit" } });
});

test.each([
  ["NOP | DIV R1, R1, R1", "division by zero"],
  ["STORE R0, R0, #3999 | STORE R0, R0, #4000", "bad address 4000: data memory is 0 to 3999"],
  ["BZ #400 | JUMP R0, #4002", "jump to bad address 4002: instructions are at 4000 to 4004, in steps of 4"],
])("%s faults", (source, cause) => {
  expect(run(source).ending).toEqual({ kind: "fault", pc: 4004, cause });
});

test("Newton's method finds the square root of 2", () => {
  expect(run(example("square-root")).memory).toEqual({ 0: 0x3fb504f3 });
});

test("a float is written with the fewest digits that identify it", () => {
  const values = [0.1, 2, -0, Math.SQRT2, 1e-45, 3e38, -Infinity, Number.NaN];
  expect(values.map((value) => formatFloat(wordOf(value))).join(" ")).toBe(
    "0.1 2.0 -0.0 1.4142135 1e-45 3e+38 -Infinity NaN",
  );
});
