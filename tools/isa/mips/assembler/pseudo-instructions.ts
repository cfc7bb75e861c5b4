/**
 * The pseudo-instructions of MARS and SPIM. Each means the same with delay slots and without, since a branch in one
 * is at its end, or has its own nop.
 */
import type { Mnemonic } from "../../../../modules/mips/encoding.ts";
import { fail } from "../../../assembler/diagnostics.ts";
import { AT, RA, ZERO } from "../registers.ts";
import { type Emitter, mapValue } from "./emitter.ts";
import type { Value } from "./instruction.ts";
import { arithmetic, type Operation, shift, threeOrTwo, withImmediate } from "./machine-forms.ts";
import { type Form, form } from "./operands.ts";

/** The trap codes that gcc and Linux use. */
export const TRAP_CODES = { overflow: 6, divisionByZero: 7 } as const;

type Operand = number | Value;

function unary(expand: (out: Emitter, rd: number, rs: number) => void): Form[] {
  return [form(["register", "register"], expand), form(["register"], (out, rd) => expand(out, rd, rd))];
}

function divide(mnemonic: "div" | "divu", result: "mflo" | "mfhi"): Operation<Operand> {
  return (out, rd, rs, operand) => {
    if (typeof operand === "object" && operand.constant === 0) fail(operand.place, "this divides by zero");
    const divisor = out.register(operand, rs);
    // `div $zero, a, b` is how GNU tools write the bare instruction.
    if (rd === ZERO) return out.emit(mnemonic, rs, divisor);
    if (typeof operand === "number") out.check(TRAP_CODES.divisionByZero, "teq", divisor, ZERO);
    out.emit(mnemonic, rs, divisor);
    return out.emit(result, rd);
  };
}

function multiply(mnemonic: "mult" | "multu", checked: boolean): Operation<Operand> {
  return (out, rd, rs, operand) => {
    out.emit(mnemonic, rs, out.register(operand, rs));
    if (checked) {
      if (mnemonic === "mult") {
        out.emit("mflo", rd);
        out.emit("sra", rd, rd, 31);
      }
      out.emit("mfhi", out.scratch(rd));
      out.check(TRAP_CODES.overflow, "tne", AT, mnemonic === "mult" ? rd : ZERO);
    }
    out.emit("mflo", rd);
  };
}

/** Every ordering is "less than", with its sides swapped or its answer negated. */
const ORDERINGS = {
  lt: { swapped: false, negated: false },
  ge: { swapped: false, negated: true },
  gt: { swapped: true, negated: false },
  le: { swapped: true, negated: true },
} as const;

function comparisons(): [string, Form[]][] {
  return Object.entries(ORDERINGS).flatMap(([name, { swapped, negated }]) =>
    (["", "u"] as const).flatMap((unsigned): [string, Form[]][] => {
      const slt = `slt${unsigned}` as const;
      const less: Operation<Operand> = (out, rd, rs, operand) =>
        swapped ? out.emit(slt, rd, out.register(operand, rs), rs) : arithmetic(slt)(out, rd, rs, operand);
      const branch = form(["register", "register or value", "label"], (out, rs, operand, target) => {
        less(out, AT, rs, operand);
        out.emit(negated ? "beq" : "bne", AT, ZERO, target);
      });
      const set = threeOrTwo((out, rd, rs, operand) => {
        less(out, rd, rs, operand);
        if (negated) out.emit("xori", rd, rd, 1);
      });
      return [
        [`b${name}${unsigned}`, [branch]],
        [`s${name}${unsigned}`, name === "lt" ? [] : set],
      ];
    }),
  );
}

function equality(equal: boolean): Form[] {
  return threeOrTwo((out, rd, rs, operand) => {
    arithmetic("xor")(out, rd, rs, operand);
    if (equal) out.emit("sltiu", rd, rd, 1);
    else out.emit("sltu", rd, ZERO, rd);
  });
}

const rotateLeft: Operation<Operand> = (out, rd, rt, distance) => {
  if (typeof distance === "object")
    return out.emit(
      "rotr",
      rd,
      rt,
      mapValue(distance, (bits) => -bits & 31),
    );
  out.emit("subu", out.scratch(rt), ZERO, distance);
  return out.emit("rotrv", rd, rt, AT);
};

function againstZero(mnemonic: Mnemonic): Form[] {
  return [form(["register", "label"], (out, rs, target) => out.emit(mnemonic, rs, ZERO, target))];
}

/** Two accesses: to the two ends of an unaligned word, or to a pair of words. */
function twoAccesses(first: Mnemonic, second: Mnemonic): Form[] {
  const pair = first === second;
  return [
    form(["register", "address"], (out, rt, address) => {
      if (pair && rt === RA)
        fail(address.offset.place, "a double word needs the next register too, and $ra is the last");
      const at = out.accesses(address, rt);
      out.emit(first, rt, ...at(0));
      out.emit(second, pair ? rt + 1 : rt, ...at(pair ? 4 : 3));
    }),
  ];
}

function unalignedHalf(highByte: "lb" | "lbu"): Form[] {
  return [
    form(["register", "address"], (out, rt, address) => {
      const at = out.accesses(address, rt);
      out.emit(highByte, rt, ...at(1));
      out.emit("lbu", out.scratch(rt), ...at(0));
      out.emit("sll", rt, rt, 8);
      out.emit("or", rt, rt, AT);
    }),
  ];
}

const storeUnalignedHalf = form(["register", "address"], (out, rt, address) => {
  const at = out.accesses(address, rt);
  out.emit("sb", rt, ...at(0));
  out.emit("rotr", rt, rt, 8);
  out.emit("sb", rt, ...at(1));
  out.emit("rotr", rt, rt, 24);
});

/** With two registers, `div` is the machine's own. */
function quotient(mnemonic: "div" | "divu"): Form[] {
  const operation = divide(mnemonic, "mflo");
  return [form(["register", "register", "register or value"], operation), ...withImmediate(operation)];
}

const nothing = (distance: number): Form[] => [form([], (out) => out.emit("sll", ZERO, ZERO, distance))];

/** Where a name is also in the instruction table, these forms are tried first. */
export const PSEUDO_INSTRUCTIONS: ReadonlyMap<string, readonly Form[]> = new Map([
  ...comparisons(),
  ...Object.entries({
    nop: nothing(0),
    ssnop: nothing(1),
    ehb: nothing(3),
    li: [form(["register", "value"], (out, rt, value) => out.load(rt, value))],
    la: [form(["register", "address"], (out, rt, address) => out.loadAddress(rt, address))],
    move: [form(["register", "register"], (out, rd, rs) => out.emit("addu", rd, ZERO, rs))],
    not: unary((out, rd, rs) => out.emit("nor", rd, rs, ZERO)),
    neg: unary((out, rd, rs) => out.emit("sub", rd, ZERO, rs)),
    negu: unary((out, rd, rs) => out.emit("subu", rd, ZERO, rs)),
    abs: unary((out, rd, rs) => {
      out.emit("sra", out.scratch(rd, rs), rs, 31);
      out.emit("xor", rd, rs, AT);
      out.emit("subu", rd, rd, AT);
    }),
    subi: withImmediate(arithmetic("sub")),
    subiu: withImmediate(arithmetic("subu")),
    mulu: threeOrTwo(multiply("multu", false)),
    mulo: threeOrTwo(multiply("mult", true)),
    mulou: threeOrTwo(multiply("multu", true)),
    div: quotient("div"),
    divu: quotient("divu"),
    rem: threeOrTwo(divide("div", "mfhi")),
    remu: threeOrTwo(divide("divu", "mfhi")),
    rol: threeOrTwo(rotateLeft),
    ror: threeOrTwo(shift("rotr")),
    seq: equality(true),
    sne: equality(false),
    b: [form(["label"], (out, target) => out.emit("beq", ZERO, ZERO, target))],
    bal: [form(["label"], (out, target) => out.emit("bgezal", ZERO, target))],
    beqz: againstZero("beq"),
    bnez: againstZero("bne"),
    beqzl: againstZero("beql"),
    bnezl: againstZero("bnel"),
    ld: twoAccesses("lw", "lw"),
    sd: twoAccesses("sw", "sw"),
    ulw: twoAccesses("lwr", "lwl"),
    usw: twoAccesses("swr", "swl"),
    ulh: unalignedHalf("lb"),
    ulhu: unalignedHalf("lbu"),
    ush: [storeUnalignedHalf],
  }),
]);
