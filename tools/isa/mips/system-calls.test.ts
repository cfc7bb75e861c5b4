import { expect, test } from "vitest";
import { runChecked } from "../../run/testing/lockstep.ts";
import { assembleMips } from "./assembler/assemble.ts";
import { MIPS_CORES } from "./testing/cores.ts";
import { runModel } from "./testing/run-model.ts";

const call = (number: number, argument: number | string = 0) =>
  `li $a0, ${argument}\n li $v0, ${number}\n syscall\n`;

test.each([
  [1, -2147483648, "-2147483648"],
  [11, 0x141, "A"],
  [34, -2, "0xfffffffe"],
  [34, 10, "0x0000000a"],
  [35, 5, "00000000000000000000000000000101"],
  [36, -1, "4294967295"],
])("call %i prints %i as %s", (number, argument, printed) => {
  expect(runModel(call(number, argument)).stdout).toBe(printed);
});

test("prints a string's bytes as they are", () => {
  expect(runModel('.data\ns: .asciiz "año ✓"\n.text\n la $a0, s\n li $v0, 4\n syscall').stdout).toBe("año ✓");
});

test("reads characters, and -1 at the end of the input", () => {
  const { registers } = runModel(`${call(12)} move $t0, $v0\n ${call(12)} move $t1, $v0\n ${call(12)}`, {
    input: "a\n",
  });
  expect(registers).toMatchObject({ $t0: 97, $t1: 10, $v0: 0xffffffff });
});

test.each([
  ["abc\nrest\n", 8, "abc\n|rest\n"],
  ["abc\r\nrest\r\n", 8, "abc\n|rest\n"],
  ["abcdefgh\nrest\n", 4, "abc|res"],
  ["abc\n", 1, "|"],
  ["", 8, "|"],
])("reads %j into %i bytes", (input, size, printed) => {
  const echo = `move $a0, $gp\n li $a1, ${size}\n li $v0, 8\n syscall\n li $v0, 4\n syscall\n`;
  expect(runModel(`${echo}${call(11, "'|'")}${echo}`, { input }).stdout).toBe(printed);
});

test("sbrk hands out aligned memory from MARS's heap address, or from above the static data", () => {
  const twice = `${call(9, 5)} move $t0, $v0\n ${call(9, 4)} sw $t0, ($v0)`;
  expect(runModel(twice).registers).toMatchObject({ $t0: 0x10040000, $v0: 0x10040008 });
  expect(runModel(`.data\n.space 0x40000\n.text\n${twice}`).registers.$t0).toBe(0x10050000);
});

const PRINT = `li $v0, 1\n syscall\n ${call(11, "' '")}`;
const seeded = (id: number, seed: number) => `li $a1, ${seed}\n${call(40, id)}`;
const below = (id: number, bound: number) => `li $a1, ${bound}\n${call(42, id)}${PRINT}`;

test.each([
  [`${call(41)}${PRINT}`.repeat(2), "-1155484576 -723955400 "],
  [`${seeded(3, 42)}${call(41, 3)}${PRINT}`, "-1170105035 "],
  [`${seeded(0, 42)}${below(0, 10).repeat(5)}`, "0 3 8 4 0 "],
  [`${seeded(0, 42)}${below(0, 16)}`, `${-1170105035 >>> 28} `],
  [`${seeded(1, 42)}${seeded(2, 42)}${below(1, 10)}${below(1, 10)}${below(2, 10)}`, "0 3 0 "],
])("random integers are those of java.util.Random, case %#", (source, printed) => {
  expect(runModel(source).stdout).toBe(printed);
});

test("the clock moves by what is slept, and by 1 for each look at it", () => {
  const { registers } = runModel(`${call(30)} move $t0, $a0\n${call(32, 60_000)}${call(32, -5)}${call(30)}`);
  expect(registers.$a1 * 2 ** 32 + registers.$t0).toBe(1_500_000_000_000);
  expect([registers.$a0 - registers.$t0, registers.$v0]).toEqual([60_001, 30]);
});

test("every core sees an answer in $a0 and $a1 at once", async () => {
  const source = `${call(41)} move $t0, $a0\n${call(30)} move $t1, $a1`;
  for (const core of MIPS_CORES) {
    const program = assembleMips(source, core.name === "pipeline-bare" ? { schedule: core.name } : {});
    const { registers, warnings } = await runChecked(core, program, { settings: core.small });
    expect([core.name, registers[8], registers[9], warnings]).toEqual([core.name, -1155484576, 349, []]);
  }
});

test("exits with a code", () => {
  expect(runModel(`${call(17, 3)} break`).ending).toMatchObject({ kind: "exit", exitCode: 3 });
});

test.each([
  [call(4004), /system call 4004 is one of Linux/],
  [call(6), /reads a float, but its input has ended/],
  [call(42), /in \$a1, must be at least 1, not 0/],
  [call(77), /there is no system call 77/],
  [call(4, 16), /string to print is at 0x00000010/],
  [call(5), /input has ended/],
  [`li $a1, 4\n${call(8, 0x400000)}`, /goes to 0x00400000/],
  [call(9, 0x40000000), /heap has \d+ left/],
  [call(9, -8), /gives back 8 bytes/],
])("%j faults", (source, cause) => {
  expect(runModel(source).ending).toMatchObject({ kind: "fault", cause: expect.stringMatching(cause) });
});
