import { expect, test } from "vitest";
import { lacks } from "../../../../hdl/testing/external.ts";
import { runModel } from "../testing/run-model.ts";
import { assembleMips } from "./assemble.ts";
import { runSpim } from "./testing/run.ts";

const u = (value) => value >>> 0;
const ORDERINGS = { lt: (a, b) => a < b, le: (a, b) => a <= b, gt: (a, b) => a > b, ge: (a, b) => a >= b };
const COMPARISONS = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  ...ORDERINGS,
  ...Object.fromEntries(
    Object.entries(ORDERINGS).map(([name, holds]) => [`${name}u`, (a, b) => holds(u(a), u(b))]),
  ),
};

/** Undefined where the instruction faults. */
const exact = (value) => (value === (value | 0) ? value : undefined);
const BINARY = {
  add: (a, b) => exact(a + b),
  sub: (a, b) => exact(a - b),
  addu: (a, b) => a + b,
  subu: (a, b) => a - b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  nor: (a, b) => ~(a | b),
  mul: Math.imul,
  mulu: Math.imul,
  mulo: (a, b) => exact(a * b),
  mulou: (a, b) => (u(a) * u(b) < 2 ** 32 ? u(a) * u(b) : undefined),
  div: (a, b) => (b ? exact(Math.trunc(a / b)) : undefined),
  rem: (a, b) => (b && exact(Math.trunc(a / b)) !== undefined ? a % b : undefined),
  divu: (a, b) => (b ? u(a) / u(b) : undefined),
  remu: (a, b) => (b ? u(a) % u(b) : undefined),
  ...Object.fromEntries(Object.entries(COMPARISONS).map(([name, holds]) => [`s${name}`, holds])),
};
const IMMEDIATE = {
  addi: "add",
  addiu: "addu",
  subi: "sub",
  subiu: "subu",
  andi: "and",
  ori: "or",
  xori: "xor",
  slti: "slt",
  sltiu: "sltu",
};
const SHIFTS = {
  sll: (a, b) => a << b,
  srl: (a, b) => a >>> b,
  sra: (a, b) => a >> b,
  rol: (a, b) => (a << b) | (a >>> -b),
  ror: (a, b) => (a >>> b) | (a << -b),
};
const UNARY = { move: (a) => a, not: (a) => ~a, negu: (a) => -a, neg: (a) => -a, abs: Math.abs };

const LEFT = [-7, 32768, 0x7fffffff];
const RIGHT = [0, 3, -7, 32767, 32768, -32768, 65536, 0x7fffffff, -0x80000000];

/** Each case leaves `result` in $a0. `inSpim` is whether SPIM has that form. */
const cases = [];
function add(code, result, inSpim = true) {
  if (result !== undefined) cases.push({ code, result: result | 0, inSpim });
}
for (const a of LEFT) {
  for (const b of RIGHT) {
    const given = `li $a0, ${a}; li $t1, ${b};`;
    for (const [name, operation] of Object.entries(BINARY)) {
      add(`${given} move $t0, $a0; ${name} $a0, $t0, $t1`, operation(a, b), name !== "mulu");
      add(`${given} move $t0, $a0; move $a0, $t1; ${name} $a0, $t0, $a0`, operation(a, b), false);
      add(`${given} ${name} $a0, $a0, ${b}`, operation(a, b), name !== "mulu" && b !== -0x80000000);
    }
    for (const [name, twin] of Object.entries(IMMEDIATE))
      add(`${given} ${name} $a0, ${b}`, BINARY[twin](a, b), false);
    for (const [name, holds] of Object.entries(COMPARISONS))
      for (const operand of ["$t1", b]) {
        const taken = `taken${cases.length}`;
        // SPIM compares with the immediate plus one, which can overflow.
        const inSpim = operand !== 0x7fffffff;
        add(
          `li $t0, ${a}; li $t1, ${b}; li $a0, 1; b${name} $t0, ${operand}, ${taken}; li $a0, 0; ${taken}: nop`,
          holds(a, b),
          inSpim,
        );
      }
  }
  for (const [name, operation] of Object.entries(SHIFTS))
    for (const b of [0, 5, 31])
      for (const operand of ["$t1", b])
        add(`li $t0, ${a}; li $t1, ${b}; ${name} $a0, $t0, ${operand}`, operation(a, b), b > 0);
  for (const [name, operation] of Object.entries(UNARY)) add(`li $t0, ${a}; ${name} $a0, $t0`, operation(a));
}

const BYTES = Buffer.from([0x81, 0x92, 0xa3, 0xb4, 0xc5, 0xd6, 0xe7, 0xf8, 9, 10, 11, 12]);
for (const [setUp, address] of [
  ["la $t0, bytes", (offset) => `${offset}($t0)`],
  ["la $t0, bytes-40000", (offset) => `${40000 + offset}($t0)`],
  ["li $t0, 1", (offset) => `bytes+${offset - 1}($t0)`],
  ["nop", (offset) => `bytes+${offset}`],
]) {
  const inSpim = !setUp.includes("40000");
  const load = (name, offset, result) => add(`${setUp}; ${name} $a0, ${address(offset)}`, result, inSpim);
  load("lw", 4, BYTES.readInt32LE(4));
  load("ulw", 3, BYTES.readInt32LE(3));
  load("ulh", 3, BYTES.readInt16LE(3));
  load("ulhu", 3, BYTES.readUInt16LE(3));
  add(`${setUp}; ulw $t0, ${address(3)}; move $a0, $t0`, BYTES.readInt32LE(3), false);
  add(
    `${setUp}; ld $t0, ${address(4)}; subu $a0, $t0, $t1`,
    BYTES.readInt32LE(4) - BYTES.readInt32LE(8),
    false,
  );
  add(`${setUp}; la $t1, ${address(5)}; lbu $a0, ($t1)`, BYTES[5], inSpim);
  const store = `${setUp}; sw $0, spare; sw $0, spare+4; li $t2, 0x11223344; li $t3, 5;`;
  add(
    `${store} usw $t2, ${address(13)}; lw $a0, spare; lw $t1, spare+4; or $a0, $a0, $t1`,
    0x22334411,
    inSpim,
  );
  add(`${store} ush $t2, ${address(13)}; lw $a0, spare; subu $a0, $a0, $t2`, 0x334400 - 0x11223344, inSpim);
  add(
    `${store} sd $t2, ${address(12)}; lw $a0, spare; lw $t1, spare+4; subu $a0, $a0, $t1`,
    0x11223344 - 5,
    inSpim,
  );
}

function check(chosen, run) {
  const body = chosen.map(({ code }) => `${code.replaceAll(";", "\n")}\njal show`).join("\n");
  const printed = run(`.data\nbytes: .byte ${[...BYTES]}\nspare: .word 0, 0\n.text\nmain: ${body}
    li $v0, 10\nsyscall\nshow: li $v0, 1\nsyscall\nli $a0, 10\nli $v0, 11\nsyscall\njr $ra\n`).stdout.split(
    "\n",
  );
  const wrong = chosen.flatMap(({ code, result }, index) =>
    printed[index] === `${result}` ? [] : `${code}: ${printed[index]}, not ${result}`,
  );
  expect(wrong.slice(0, 20)).toEqual([]);
}

test("each computes what its name says, with registers, small values and large ones", () => {
  check(cases, (source) => runModel(assembleMips(source)));
});

test.skipIf(lacks("spim"))("SPIM agrees", () => {
  check(
    cases.filter(({ inSpim }) => inSpim),
    (source) => runSpim(source, ["-stext", "1000000"]),
  );
});

test.each([
  "li $t0, 5; div $t1, $t0, $zero",
  "li $t0, 5; remu $t1, $t0, $zero",
  "li $t0, 0x10000; mulo $t1, $t0, 0x8000",
  "li $t0, 0x10000; mulou $t1, $t0, $t0",
])("%s faults", (source) => {
  expect(runModel(assembleMips(source)).ending.kind).toBe("fault");
});
