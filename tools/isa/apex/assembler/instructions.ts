/** Each mnemonic, and the operands that it takes. */
import { type OpName, X, Z } from "../../../../modules/apex/encoding.ts";
import type { Expression } from "../../../assembler/expression.ts";
import { isFloatRegister } from "../registers.ts";
import type { Operands } from "./operands.ts";

export interface Instruction {
  readonly op: OpName;
  readonly d?: number;
  readonly a?: number;
  /** A register or a literal. For BZ and BNZ, a literal that names a label is an address, and any other an offset. */
  readonly b?: number | Expression;
}

type Parser = (operands: Operands) => Instruction;
type LastOperand = (operands: Operands) => number | Expression;

const register: LastOperand = (operands) => operands.integerRegister();
const literal: LastOperand = (operands) => operands.literal();
const either: LastOperand = (operands) => operands.registerOrLiteral();

const HAS_FLOAT_FORM: readonly OpName[] = ["ADD", "SUB", "MUL", "DIV", "LOAD", "STORE"];

function integer(op: OpName, last = either): Parser {
  const hint = HAS_FLOAT_FORM.includes(op) ? `; did you mean F${op}?` : "";
  return (operands) => ({
    op,
    d: operands.integerRegister(hint),
    a: operands.integerRegister(),
    b: last(operands),
  });
}

/** Textbook examples also keep floats in R registers, so those are allowed. */
function float(op: OpName): Parser {
  return (operands) => ({
    op,
    d: operands.anyRegister(),
    a: operands.anyRegister(),
    b: operands.registerIsNext() ? operands.anyRegister() : operands.floatLiteral(),
  });
}

function floatAccess(op: OpName): Parser {
  return (operands) => ({
    op,
    d: operands.anyRegister(),
    a: operands.integerRegister(),
    b: either(operands),
  });
}

function jump(operands: Operands, link?: number): Instruction {
  const a = operands.registerIsNext() ? operands.integerRegister() : undefined;
  const [throughRegister, direct]: OpName[] = link === undefined ? ["JUMP", "JUMPA"] : ["JAL", "JALA"];
  return { op: a === undefined ? direct : throughRegister, d: link, a, b: operands.literal() };
}

export const PARSERS: Readonly<Record<string, Parser>> = {
  add: integer("ADD"),
  addl: integer("ADD", literal),
  sub: integer("SUB"),
  subl: integer("SUB", literal),
  mul: integer("MUL"),
  div: integer("DIV"),
  and: integer("AND"),
  or: integer("OR"),
  "ex-or": integer("XOR"),
  exor: integer("XOR"),
  xor: integer("XOR"),
  cmp: (operands) => ({ op: "CMP", a: operands.integerRegister(), b: either(operands) }),
  mov: (operands) => ({ op: "MOV", d: operands.anyRegister(), a: operands.anyRegister() }),
  movc: (operands) => {
    const d = operands.anyRegister();
    return { op: "MOVC", d, b: isFloatRegister(d) ? operands.floatLiteral() : operands.literal() };
  },
  load: integer("LOAD"),
  ldr: integer("LOAD", register),
  store: integer("STORE"),
  str: integer("STORE", register),
  bz: (operands) => ({ op: "BZ", a: Z, b: operands.literal() }),
  bnz: (operands) => ({ op: "BNZ", a: Z, b: operands.literal() }),
  jump: (operands) => jump(operands),
  bal: (operands) => jump(operands, X),
  jal: (operands) => jump(operands, operands.integerRegister()),
  fload: floatAccess("FLOAD"),
  fstore: floatAccess("FSTORE"),
  fst: floatAccess("FSTORE"),
  fadd: float("FADD"),
  fsub: float("FSUB"),
  fmul: float("FMUL"),
  fdiv: float("FDIV"),
  nop: () => ({ op: "NOP" }),
  halt: () => ({ op: "HALT" }),
};

export function isConditional({ op }: Instruction): boolean {
  return op === "BZ" || op === "BNZ";
}
