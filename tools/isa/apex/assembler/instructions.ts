/** Each mnemonic, and the operands that it takes. */
import { Flag, type OpName, System, X, Z } from "../../../../modules/apex/encoding.ts";
import { fail } from "../../../assembler/diagnostics.ts";
import { type Expression, expressionOf } from "../../../assembler/expression.ts";
import { isFloatRegister } from "../registers.ts";
import type { Operands } from "./operands.ts";

export interface Instruction {
  readonly op: OpName;
  readonly d?: number;
  readonly a?: number;
  /** A register or a literal. */
  readonly b?: number | Expression;
  /** A literal that names no label is an offset from the instruction's own address. */
  readonly relative?: boolean;
}

type Parser = (operands: Operands) => Instruction;
type LastOperand = (operands: Operands) => number | Expression;

const register: LastOperand = (operands) => operands.integerRegister();
const literal: LastOperand = (operands) => operands.literal();
const either: LastOperand = (operands) => operands.registerOrLiteral();

const WRITABLE = [System.HANDLER, System.EPC, System.FLAGS];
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

function branch(op: "BZ" | "BNZ", flag: number): Parser {
  return (operands) => ({ op, d: flag, a: Z, b: operands.literal(), relative: true });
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
  cmp: (operands) => {
    const instruction: Instruction = { op: "CMP", a: operands.integerRegister(), b: either(operands) };
    // Some courses give it a destination, and their simulators disagree on what goes there.
    if (operands.registerIsNext())
      fail(operands.head, "CMP has no destination; write CMP a, b, or SUB d, a, b to keep the difference");
    return instruction;
  },
  cml: (operands) => ({ op: "CMP", a: operands.integerRegister(), b: operands.literal() }),
  mov: (operands) => ({ op: "MOV", d: operands.anyRegister(), a: operands.anyRegister() }),
  movc: (operands) => {
    const d = operands.anyRegister();
    return { op: "MOVC", d, b: isFloatRegister(d) ? operands.floatLiteral() : operands.literal() };
  },
  load: integer("LOAD"),
  ldr: integer("LOAD", register),
  store: integer("STORE"),
  str: integer("STORE", register),
  loadp: (operands) => {
    const instruction = integer("LOADP")(operands);
    if (instruction.d === instruction.a)
      fail(operands.head, "LOADP adds 4 to its base, so it cannot load into that register too");
    return instruction;
  },
  storep: integer("STOREP"),
  bz: branch("BZ", Flag.Z),
  bnz: branch("BNZ", Flag.Z),
  bp: branch("BZ", Flag.P),
  bnp: branch("BNZ", Flag.P),
  bn: branch("BZ", Flag.N),
  bnn: branch("BNZ", Flag.N),
  jump: (operands) => jump(operands),
  bal: (operands) => jump(operands, X),
  jal: (operands) => jump(operands, operands.integerRegister()),
  jalr: (operands) => ({
    op: "JAL",
    d: operands.integerRegister(),
    a: operands.integerRegister(),
    b: operands.literal(),
  }),
  jalp: (operands) => ({ op: "JALA", d: operands.integerRegister(), b: operands.literal(), relative: true }),
  ret: (operands) => ({ op: "JUMP", a: operands.integerRegister(), b: expressionOf(0, operands.head) }),
  fload: floatAccess("FLOAD"),
  fstore: floatAccess("FSTORE"),
  fst: floatAccess("FSTORE"),
  fadd: float("FADD"),
  fsub: float("FSUB"),
  fmul: float("FMUL"),
  fdiv: float("FDIV"),
  mfs: (operands) => ({
    op: "MFS",
    d: operands.integerRegister(),
    a: operands.systemRegister([...WRITABLE, System.CAUSE, System.ADDRESS]),
  }),
  mts: (operands) => ({ op: "MTS", a: operands.systemRegister(WRITABLE), b: either(operands) }),
  map: (operands) => ({ op: "MTS", a: System.MAP, b: either(operands) }),
  unmap: (operands) => ({ op: "MTS", a: System.UNMAP, b: either(operands) }),
  rfe: () => ({ op: "RFE" }),
  trapb: () => ({ op: "TRAPB" }),
  nop: () => ({ op: "NOP" }),
  halt: () => ({ op: "HALT" }),
};

export function isConditional({ op }: Instruction): boolean {
  return op === "BZ" || op === "BNZ";
}
