import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Random } from "../../../../hdl/bench/random.ts";
import { InputError } from "../../../../hdl/io/index.ts";
import { trials } from "../../../../hdl/testing/trials.ts";
import { COMPACT_MAP } from "../../../../modules/mips/memory-map.ts";
import { loadMipsProgram } from "../load.ts";
import { assembleMips } from "./assemble.ts";
import { inScratchFolder } from "./testing/run.ts";

const assembling = (source, options?) => () => assembleMips(source, { file: "a.s", ...options });
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

test("errors come together, in order, each under its line", () => {
  expect(assembling("loop:\tsll $t0, $t0, 32\n  adid $t0, 1\n.macro m\n j lopo\n.end_macro\nm\nm")).toThrow(
    new InputError(`a.s:1:21: a shift or a bit position must be from 0 to 31, not 32
    loop: sll $t0, $t0, 32
                        ^
a.s:2:3: unknown instruction "adid"; did you mean "addi"?
      adid $t0, 1
      ^
a.s:4:4: "lopo" is not defined; did you mean "loop"?
     j lopo
       ^
    in the macro called at a.s:6:1
3 errors`),
  );
});

test.each([
  ["add $t0, $t1, $t10", '1:15: unknown register "$t10"; did you mean "$t0"?'],
  ["add t0, $t1, $t2", '1:5: a register starts with $; did you mean "$t0"?'],
  ["addi $t0, $t1, $t2", '1:16: addi needs a value here; did you mean "add"?'],
  ["move $t0, 5", '1:11: move needs a register here; did you mean "li"?'],
  ["lw $t0, $t1", '1:9: lw needs an address here; did you mean "($t1)"?'],
  ["lw $t0, 4($t1", '1:14: expected ")"'],
  ["lw $t0, 4(8)", "1:11: expected a register in the parentheses"],
  ["lw $t0, 4+$t1", "1:11: a register cannot be part of an expression"],
  ["mflo $t0, $t1", '1:11: wrong number of operands; write "mflo register"'],
  ["loop add $t0, $t0, 1", 'if it is a label, write "loop:"'],
  ["nop ; wait", "a comment starts with #"],
  ["x: nop\nx: nop", '2:1: "x" is already defined, at a.s:1:1'],
  ["li $t0, 0x100000000", '1:9: "0x100000000" does not fit in 32 bits'],
  ["li $t0, 1Fh", 'did you mean "0x1F"?'],
  ["li $t0, 1/0", "divides by zero"],
  ["li $t0, 'ab'", "1:9: single quotes hold one character"],
  ["A = B\nB = A\nli $t0, A", '"A" is defined by itself'],
  ["ext $t0, $t1, 30, 3", "1:19: the field's size must be from 1 to 2"],
  ["sw $at, 0x12345678", "needs $at ($1) for itself"],
  ["add.s $f0, $t1, $f2", "1:12: add.s needs a floating-point register here"],
  ["move $f12, $f0", '1:6: move needs a register here, not a floating-point one; did you mean "mov.s"?'],
  ["l.s $f32, 0($sp)", 'unknown register "$f32"'],
  ["c.lt.s 8, $f0, $f2", "a condition code must be from 0 to 7"],
  ["li $t0, 1.5", '"1.5" is a floating-point number, and an integer is needed here'],
  ["li $t0, LIMIT", '1:9: "LIMIT" is not defined'],
  [".data\n.space SIZE", '2:8: "SIZE" is not defined'],
  [".data 0\n.word 1", "--set memoryMap=compact has memory there"],
  [".data\n.asciz “hi”", "2:8: “ is a typographic quote"],
  ['.data\n.asciiz "hi', "2:9: this string has no closing"],
  [".data\n.wrod 1", 'did you mean ".word"?'],
  [".data\nx: word 1", 'did you mean ".word"?'],
  [".data\nx .word 1", 'did you mean "x:"?'],
  [".data\nli $t0, 1", "put .text before it"],
  ['.asciiz "a"', "put .data before it"],
  [".data 0x2000", "1:7: data memory is 0x10000000 to"],
  ["nop\n.text 0x400000\nnop", "3:1: there is already an instruction at 0x00400000"],
  [".macro m(%a)\n.end_macro\nm", '3:1: wrong number of arguments: the macro "m" takes 1'],
  [".macro m\nnop", "1:1: this macro has no .end_macro"],
  ['.include "none.s"', "1:10: cannot read none.s: no such file"],
  ["nop /* a", "1:5: this comment has no closing */"],
  ["# nothing", "a.s: the program has no instructions"],
])("%j: %s", (source, message) => {
  expect(assembling(source)).toThrow(message);
});

test.each([
  ["nop\n.globel main", '2:1: warning: unknown directive ".globel"; did you mean ".globl"?'],
  ["loop: j lopo", '1:9: warning: "lopo" is not defined; did you mean "loop"?'],
  ["nop\n.data\n.word nowhere", '3:7: warning: "nowhere" is not defined'],
  [".data\nx: .word 1\n.text\nb x", "4:3: warning: cannot go to 0x10010000"],
  ["add.d $f0, $f1, $f2", "1:1: warning: a double needs an even register, not $f1"],
  [".text main\nmain: nop", "1:7: warning: only an address can follow .text"],
  ["nop\n.ktext 0x80000080\neret", "no exception handler; that starts with .ktext 0x80000180"],
  ["tlbp", "1:1: warning: tlbp needs a memory-management unit"],
])("MARS or SPIM gets past %j, so it is a warning", (source, message) => {
  expect(assembling(source)().warnings).toEqual([expect.stringContaining(message)]);
});

test("a branch in a delay slot is refused", () => {
  expect(assembling("x: beqz $t0, x\nj x", { delaySlots: true })).toThrow(
    "2:1: a branch or jump cannot be in a delay slot",
  );
});

test.each([
  ["a recursive macro", ".macro m\nm\nm\n.end_macro\nm", "nested deeper than the limit of 100"],
  [
    "doubling macros",
    `.macro m0\n.end_macro\n${lines(40, (n) => `.macro m${n + 1}\nm${n}\nm${n}\n.end_macro`)}\nm40`,
    "the limit is 500000 statements",
  ],
  ["a doubling argument", ".macro m(%a)\nm(%a+%a)\n.end_macro\nm(1)", "the limit is 3000000 tokens"],
  ["deep parentheses", `li $t0, ${"(".repeat(9999)}`, "nested deeper than the limit of 100"],
  [
    "deep constants",
    `${lines(200, (n) => `C${n} = C${n + 1}`)}\nC200 = 1\nli $t0, C0`,
    "nested deeper than the limit of 100",
  ],
  ["too much data", ".data\n.word 0:1000000000", "2:7: the data is too large for memory"],
  [
    "too much text",
    "nop\n".repeat(4097),
    "4097:1: the program is too large for text memory, which holds 4096",
  ],
  ["nothing but errors", "?\n".repeat(9999), "stopped after 50 errors"],
])("%s is refused", (_, source, message) => {
  expect(assembling(source, { map: COMPACT_MAP })).toThrow(message);
});

test("a circular include is refused, with its path", () => {
  inScratchFolder((at) => {
    writeFileSync(at("a.s"), '.include "b.s"');
    writeFileSync(at("b.s"), '\n.include "./a.s"');
    expect(() => loadMipsProgram(at("a.s"))).toThrow(
      /b\.s:2:10: circular include: .*a\.s -> .*b\.s -> .*a\.s/,
    );
  });
});

test("damaged source gives a program or an InputError, never a crash", () => {
  const samples = ["mars-habits", "spim-habits"].map((name) =>
    readFileSync(new URL(`fixtures/${name}.s`, import.meta.url), "utf8").split(/(\s+|[(),:])/),
  );
  const extras =
    `( ) , : ; = ' " \\ - << % %hi 0 -1 0xffffffff 0x400000 1e9 $at $ra constructor __proto__ é 😀 /* .macro .end_macro
    .eqv .equ .align .space .word .text .data .ktext .comm .set reorder noreorder ulw ld ins beql jalr mulo nop`.split(
      /\s+/,
    );
  const random = new Random(1);
  let accepted = 0;
  for (let trial = 0; trial < trials(300); trial++) {
    const pieces = [...random.pick(samples)];
    for (let edits = random.int(1, 5); edits > 0; edits--)
      pieces.splice(
        random.int(0, pieces.length),
        random.int(0, 3),
        random.pick([...extras, "\n", random.pick(pieces)]),
        " ",
      );
    const options = {
      delaySlots: random.chance(0.5),
      schedule: random.pick([undefined, "pipeline", "pipeline-bare"]),
    };
    try {
      assembleMips(pieces.join(""), options);
      accepted++;
    } catch (error) {
      expect(error, pieces.join("")).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^program\.s:(\d+:\d+:| the program has no)/);
    }
  }
  expect(accepted).toBeGreaterThan(0);
});
