import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { lacks } from "../../../../hdl/testing/external.ts";
import { COMPACT_MAP } from "../../../../modules/mips/memory-map.ts";
import { formatProgram } from "../../../assembler/output.ts";
import { disassemble } from "../disassemble.ts";
import { loadMipsProgram } from "../load.ts";
import { runModel } from "../testing/run-model.ts";
import { assembleMips } from "./assemble.ts";
import { inScratchFolder, runSpim } from "./testing/run.ts";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const format = (program, as) => formatProgram(program, as, { wordBytes: 4, disassemble });
const code = (source, options?) => format(assembleMips(source, options), "hex");
const data = (source) => Buffer.from(assembleMips(`nop\n.data\n${source}`).segments[1].bytes).toString("hex");
const printed = (source, options?) => runModel(assembleMips(source, options)).stdout;
const PRINT = "li $v0, 1; syscall";

test.each(["mars-habits", "spim-habits", "read-and-sum"])("%s runs, also as Windows saves it", (name) => {
  const input = readFileSync(fixture("read-and-sum.in"), "utf8");
  const source = readFileSync(fixture(`${name}.s`), "utf8");
  const windows = Buffer.from(
    `\ufeff${source.trimEnd().replaceAll("\n", "\r\n").replaceAll("  ", "\u00a0")}`,
    "utf16le",
  );
  for (const bytes of [source, windows])
    inScratchFolder((at) => {
      writeFileSync(at("a.s"), bytes);
      expect(runModel(loadMipsProgram(at("a.s")), { input }).stdout).toBe(
        readFileSync(fixture(`${name}.out`), "utf8"),
      );
    });
});

test.each([
  ["ADD $T0,,$9 $r10,", "add $t0, $t1, $t2"],
  ["addi $t0 $t0 -1", "addi $t0, $t0, -1"],
  ["addi $t0, $t0, \u22121", "addi $t0, $t0, -1"],
  ["sub $sp, 8", "addi $sp, $sp, -8"],
  ["and $t0, $t1", "and $t0, $t0, $t1"],
  ["sll $t0, $t1, $t2", "sllv $t0, $t1, $t2"],
  ["lw $t0, ($s8); lw $t0, 4 ( $fp ); lw $t0, 8,($30)", "lw $t0, 0($fp); lw $t0, 4($fp); lw $t0, 8($fp)"],
  [
    "li $t0, '\\n'; li $t0, '#'; li $t0, ';'; li $t0, '\\''; li $t0, '''",
    "li $t0, 10; li $t0, 35; li $t0, 59; li $t0, 39; li $t0, 39",
  ],
  ["li $t0, 0xffffffff; li $t0, 0b101; li $t0, 010", "li $t0, -1; li $t0, 5; li $t0, 10"],
  ["li $t0, N*(2+1)<<1|1\nN = M - 1\n.equ M, 3", "li $t0, 13"],
  ["x: jr x; jalr x", "x: j x; jal x"],
  ["j $ra; jal $t0", "jr $ra; jalr $ra, $t0"],
  ["add : b: b add\nj: j j", "x: b x\ny: j y"],
  ["nop; bne $t0, $0, -2", "x: nop; bne $t0, $0, x"],
  ["/* a\nb */ nop // c", "nop"],
  [".eqv CLEAR move $t0, $zero\n.eqv R, $t1\nCLEAR\nnot R, R", "move $t0, $0; not $t1, $t1"],
  [
    ".macro m\nnop\n.end_macro\n.macro m %a $b\nli %a $b\n.end_macro\nm\nm()\nm $t0 -1\nm($t1, 2+3)",
    "nop; nop; li $t0, -1; li $t1, 5",
  ],
  [".macro m(%a)\nlw $t0, %a\n.end_macro\nm(4($sp))\nm 8($sp)", "lw $t0, 4($sp); lw $t0, 8($sp)"],
  [".macro m(%to)\nx: j %to\nj x\n.end_macro\nx: nop\nm(x)", "a: nop; b: j a; j b"],
  [".macro one\nnop\n.end_macro\n.macro twice(%m)\n%m()\n%m\n.end_macro\ntwice(one)", "nop; nop"],
  [".macro add(%r)\nadd %r, %r, 1\n.end_macro\nadd($t0)", "addi $t0, $t0, 1"],
  ["nop\n.text 0x400008\n.align 2\n.word 12", "nop; nop; syscall"],
  ["nop\n.ktext 0x80000180\nmfc0 $k0, $14\neret\n.text\nsync", "nop; sync"],
  ["1: b 1f\n1: b 1b\nx = .\nb x", "b y; y: b y; x: b x"],
  ["l.s $f1, 4($sp); s.d $f2, ($t0); mtc1 $t0, $3", "lwc1 $f1, 4($sp); sdc1 $f2, 0($t0); mtc1 $t0, $f3"],
  ["x: c.lt.s $f0, $f1; bc1t $fcc2, x; movf $t0, $t1", "x: c.lt.s 0, $f0, $f1; bc1t 2, x; movf $t0, $t1, 0"],
  ["li.s $f0, -1.5; li.d $f2, 2", "lui $1, 0xbfc0; mtc1 $1, $f0; mtc1 $0, $f2; lui $1, 0x4000; mtc1 $1, $f3"],
  ["mtc1 $8. $f3.", "mtc1 $8, $f3"],
  ["mfc1.d $t0, $f2", "mfc1 $t0, $f2; mfc1 $t1, $f3"],
])("%j means %j", (written, plain) => {
  expect(code(written)).toBe(code(plain));
});

test.each([
  [".byte 1\n.half 2\n.byte 3\n.word -2", "0100020003000000feffffff"],
  [".byte 1\nx:\ny: .word x, y+1", "010000000400011005000110"],
  [".align 0\n.byte 1\n.word 2\n.data\n.half 3", "0102000000000300"],
  [".byte 1\nx: .align 3\n.word x", "010000000000000008000110"],
  [".data:\nx: 1, 2\n.half: 3", "01000000020000000300"],
  [".byte 7:3, 'a' : 2", "0707076161"],
  [".byte 1 -2 3 - 1,\n 4\nx: 5\n.byte\n6", "01fe02040506"],
  ['.ascii "a\\t\\"\\\\\\101\\0" "\\_"\n.asciiz "é",\n""', "6109225c41005c5fc3a90000"],
  [".space 2\nx: .byte end-x, SIZE\nend:\nSIZE = end - x + 1", "00000203"],
  [".extern x 4\n.comm y, 2\n.byte y-x", "04000000000000000000"],
  [".byte 1\n.float 1.5, -.5 1e1\n.25:2", "010000000000c03f000000bf000020410000803e0000803e"],
  [".word 1\n.double 10000000000, -2.5E-1", "0100000000000000000000205fa00242000000000000d0bf"],
  [
    ".byte 1\n.4byte 2\n.section .rodata\n.zero 1\n.section .debug_info\n.uleb128 1\n.previous\n.byte 3",
    "01020000000003",
  ],
  [".data 0x10010002\n.byte 2\n.data 0x10010000\n.byte 1", "010002"],
])("the data %j is %s", (source, bytes) => {
  expect(data(source)).toBe(bytes);
});

test("the compact map reaches a label in one instruction", () => {
  expect(code(".data\nx: .word 1\n.text\nla $1, x\nlw $2, x($1)", { map: COMPACT_MAP })).toBe(
    "24012000\n8c222000\n",
  );
});

test("an included file is found beside the file that names it", () => {
  inScratchFolder((at) => {
    mkdirSync(at("my lib"));
    writeFileSync(at("a.s"), '.include "my lib\\b.s"\nshow(SEVEN)');
    writeFileSync(at("my lib/b.s"), `.include "c.s"\n.macro show(%n)\nli $a0, %n; ${PRINT}\n.end_macro`);
    writeFileSync(at("my lib/c.s"), ".eqv SEVEN 7");
    expect(runModel(loadMipsProgram(at("a.s"))).stdout).toBe("7");
  });
});

test.each([
  ["a function before main", `f: li $a0, 1; jr $ra; main: li $a0, 2; ${PRINT}`, "2"],
  ["an exit before main", `quit: li $v0, 10; syscall; main: li $a0, 2; ${PRINT}; j quit`, "2"],
  ["set-up before main", `li $a0, 3; main: ${PRINT}`, "3"],
  [
    "start-up that calls main",
    `start: li $a0, 4; jal main; li $v0, 10; syscall; main: ${PRINT}; jr $ra`,
    "4",
  ],
  ["__start", `main: ${PRINT}; jr $ra; __start: li $a0, 5; jal main`, "5"],
])("starts in the right place with %s", (_, source, output) => {
  expect(printed(source)).toBe(output);
});

test("a register may touch its mnemonic, as in SPIM", () => {
  expect(printed("li$a0,7; li$v0,1; syscall")).toBe("7");
});

test("warns of what it leaves out or cuts short", () => {
  expect(assembleMips("nop\n\n.data\n.byte 300\nsyscall").warnings).toEqual([
    expect.stringMatching(/^program.s:5:1: warning: .* is in the data section/),
    expect.stringMatching(/^program.s:4:7: warning: 300 does not fit in 8 bits/),
  ]);
});

describe("with delay slots", () => {
  const source =
    "main: li $a0, 1\nblt $a0, 5, over\nli $a0, 2\nli $a0, 3\nover: li $v0, 1\nsyscall\nli $v0, 10\nsyscall\n";

  test("the next instruction is the slot, unless the assembler is to supply it", () => {
    expect(printed(source, { delaySlots: true })).toBe("2");
    expect(printed(`.set reorder\n${source}`, { delaySlots: true })).toBe("1");
    expect(printed(source, { delaySlots: true, schedule: "pipeline" })).toBe("1");
    expect(printed(`.set noreorder\n${source}`, { delaySlots: true, schedule: "pipeline" })).toBe("2");
    expect(printed(`.set noreorder\n${source}`)).toBe("1");
  });

  test.skipIf(lacks("spim"))("SPIM reads it the same way", () => {
    expect(runSpim(source, ["-delayed_branches"]).stdout).toBe("2");
  });

  test("a last branch gets a slot, and half a pseudo-instruction in one gets a warning", () => {
    expect(code("jr $ra", { delaySlots: true })).toBe(code("jr $ra; nop"));
    expect(assembleMips("x: j x\nla $a0, x", { delaySlots: true }).warnings[0]).toMatch(
      /:2:1: .* only the first/,
    );
  });
});

test("a listing shows labels, words, instructions, source and data", () => {
  const program = assembleMips('.data\ns: .asciiz "hi"\nt: .space 64\n.text\nmain: la $a0, t # here\nb main');
  expect(format(program, "listing").replace(/ +/g, " ").split("\n")).toEqual([
    "main:",
    " 00400000 3c041001 lui $a0, 0x1001 5: main: la $a0, t # here",
    " 00400004 34840003 ori $a0, $a0, 0x3",
    " 00400008 1000fffd beq $zero, $zero, 0x00400000 6: b main",
    "",
    "data",
    "s:",
    " 10010000 68 69 00",
    "t:",
    ` 10010003${" 00".repeat(16)}`,
    " 10010013 zeros",
    "",
  ]);
});
