import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { lacks } from "../../../../hdl/testing/external.ts";
import { assembleMips, assembleMipsFiles } from "../assembler/assemble.ts";
import { runSpim } from "../assembler/testing/run.ts";
import { runModel } from "../testing/run-model.ts";

const SPIM_HANDLER = "/usr/lib/spim/exceptions.s";
const EXIT = "li $v0, 10\nsyscall\n";
const RECORD = `.ktext 0x80000180\nmfc0 $s0, $13\nmfc0 $s1, $14\nmfc0 $s2, $8\nmfc0 $s3, $12\n${EXIT}`;
const FAULTS = ["add $t0, $t1, $t1", "lw $t2, 1($sp)", "sh $t0, 3($sp)", "teq $0, $0", "tgei $t1, 5"];

test.skipIf(lacks("spim"))("a handler sees what it sees in SPIM, and the program goes on", () => {
  const print = (value) => `${value}\nli $v0, 1\nsyscall\nli $a0, 32\nli $v0, 11\nsyscall\n`;
  const source = `.text\n.globl __start\n__start: li $t0, 5\nlui $t1, 0x7fff\nfirst:\n${FAULTS.join("\n")}\n${print("move $a0, $t0")}${EXIT}
    .kdata\ntimes: .word 0\n.ktext 0x80000180\n${print("mfc0 $a0, $13")}${print("mfc0 $a0, $12\nandi $a0, $a0, 2")}
    mfc0 $k0, $14\nla $k1, first\n${print("subu $a0, $k0, $k1")}${print("lw $a0, times\naddiu $a0, $a0, 1\nsw $a0, times")}
    addiu $k0, $k0, 4\nmtc0 $k0, $14\neret\n`;
  const expected = runSpim(source, ["-noexception", "-quiet"]).stdout.replace(/^[\s\S]*notice\.\n/, "");
  expect(runModel(source).stdout).toBe(expected);
});

test.skipIf(lacks("spim") || !existsSync(SPIM_HANDLER))("SPIM's own handler works as a second file", () => {
  const text = `.globl main\nmain: lui $t1, 0x7fff\n${FAULTS.join("\n")}\njr $ra\n`;
  const program = assembleMipsFiles([
    { file: "a.s", text },
    { file: SPIM_HANDLER, text: readFileSync(SPIM_HANDLER, "utf8") },
  ]);
  expect(runModel(program).stdout).toBe(runSpim(text, ["-quiet"]).stdout);
});

test.each([
  ["lw $t0, 8($0)", { $s0: 4 << 2, $s1: 0x400000, $s2: 8, $s3: 0xff13 }],
  ["sdc1 $f0, 2($gp)", { $s0: 5 << 2, $s2: 0x10008002 }],
  ["li $t0, 6; jr $t0", { $s0: 4 << 2, $s1: 6, $s2: 6 }],
  ["break", { $s0: 9 << 2, $s2: 0 }],
  ["div $t0, $t1, $t2", { $s0: 9 << 2 }],
  ["lui $t1, 1; mulo $t0, $t1, $t1", { $s0: 9 << 2 }],
  [".word 0xfc000000", { $s0: 10 << 2 }],
])("%s enters the handler", (source, registers) => {
  expect(runModel(`${source}\nnop\n${RECORD}`).registers).toMatchObject(registers);
});

test.each(["b over", "bnez $0, over"])(
  "in the delay slot of %s, EPC is the branch and Cause says so",
  (branch) => {
    const { registers } = runModel(`nop\n${branch}\nbreak\nover: nop\n${RECORD}`, {
      settings: { delaySlots: true },
    });
    expect(registers).toMatchObject({ $s0: 0x80000000 + (9 << 2), $s1: 0x400004 });
  },
);

test.each([
  ["no handler", "break\n.ktext\nnop", 0x400000],
  ["a fault in the handler", "break\n.ktext 0x80000180\nbreak", 0x80000180],
])("with %s the run ends", (_, source, pc) => {
  expect(runModel(source).ending).toEqual({ kind: "fault", pc, cause: "break instruction" });
});

test.each([{}, { delaySlots: true }, { delaySlots: true, schedule: "pipeline" }])(
  "with a handler and %j, a division that is checked and sound goes on",
  (options) => {
    const source = `li $t1, 17; li $t2, 5; rem $s4, $t1, $t2; mulou $s5, $t1, $t2\n${RECORD}`;
    const program = assembleMips(source, options);
    expect(program.warnings).toEqual([]);
    expect(runModel(program).registers).toMatchObject({ $s1: 0, $s4: 2, $s5: 85 });
  },
);

test("a handler with no eret ends the program, as in MARS", () => {
  expect(runModel("break\n.ktext 0x80000180\nnop").ending).toMatchObject({ kind: "exit", pc: 0x80000180 });
});

test("a jump to itself waits for the timer, but not with interrupts off", () => {
  const waiting = (status) =>
    `li $t0, ${status}; mtc0 $t0, $12; li $t0, 50; mtc0 $t0, $11; x: b x\n${RECORD}`;
  expect(runModel(waiting("0x8001")).registers).toMatchObject({ $s0: 0x8000, $s1: 0x400010 });
  expect(runModel(waiting("0x8000")).ending.cause).toBe("jump to itself");
});

test.each([
  ["mars", 0x100],
  ["spim", 0x800],
])("a key shows in the bit of Cause that %s uses", (conventions, bit) => {
  const source = `li $t0, 0xff01; mtc0 $t0, $12; li $t0, 2; sw $t0, 0xffff0000; x: b x\n${RECORD}`;
  expect(runModel({ ...assembleMips(source), conventions }, { input: "k" }).registers.$s0).toBe(bit);
});

test("devices can have labels, and be polled", () => {
  const source = `.data 0xffff0000\nready: .space 4\nkey: .space 8\nshow: .space 4\n.text
    next: lw $t0, ready; beqz $t0, done; lbu $t0, key; sb $t0, show; b next; done:`;
  expect(runModel(source, { input: "abc" }).stdout).toBe("abc");
});
