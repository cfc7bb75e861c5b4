/** One row for each instruction. A column that a row leaves out is 0. */

import { Cause } from "./cause.ts";
import { Access, AluOp, Condition, Target, Unit } from "./control.ts";
import type { Mnemonic } from "./encoding.ts";

export interface Row {
  readonly unit?: number;
  readonly reads?: readonly ("rs" | "rt" | "dest" | "hi" | "lo")[];
  readonly dest?: "rd" | "rt" | "ra";
  readonly writes?: readonly ("hi" | "lo")[];
  /** The ALU's second operand, if it is not rt. */
  readonly immediate?: "signed" | "unsigned";
  readonly alu?: number;
  readonly condition?: number;
  readonly target?: number;
  readonly link?: true;
  readonly likely?: true;
  readonly access?: number;
  readonly signed?: true;
  readonly accumulate?: true;
  readonly subtract?: true;
  readonly cause?: number;
}

const registers: Row = { reads: ["rs", "rt"], dest: "rd" };
const fromRt: Row = { reads: ["rt"], dest: "rd" };
const signed: Row = { reads: ["rs"], dest: "rt", immediate: "signed" };
const unsigned: Row = { reads: ["rs"], dest: "rt", immediate: "unsigned" };
const trap: Row = { reads: ["rs", "rt"] };
const trapImmediate: Row = { reads: ["rs"], immediate: "signed" };
const multiply: Row = { unit: Unit.Multiply, reads: ["rs", "rt"], writes: ["hi", "lo"] };
const accumulate: Row = { ...multiply, reads: ["rs", "rt", "hi", "lo"], accumulate: true };
const divide: Row = { ...multiply, unit: Unit.Divide };
const load: Row = { unit: Unit.Load, reads: ["rs"], dest: "rt", immediate: "signed", alu: AluOp.Addu };
const store: Row = { unit: Unit.Store, reads: ["rs", "rt"], immediate: "signed", alu: AluOp.Addu };
const compareTwo: Row = { unit: Unit.Branch, reads: ["rs", "rt"] };
const compareOne: Row = { unit: Unit.Branch, reads: ["rs"] };
const compareAndLink: Row = { ...compareOne, dest: "ra", link: true };

export const DECODE_TABLE: Readonly<Record<Mnemonic, Row>> = {
  add: { ...registers, alu: AluOp.Add },
  addu: { ...registers, alu: AluOp.Addu },
  sub: { ...registers, alu: AluOp.Sub },
  subu: { ...registers, alu: AluOp.Subu },
  and: { ...registers, alu: AluOp.And },
  or: { ...registers, alu: AluOp.Or },
  xor: { ...registers, alu: AluOp.Xor },
  nor: { ...registers, alu: AluOp.Nor },
  slt: { ...registers, alu: AluOp.Slt },
  sltu: { ...registers, alu: AluOp.Sltu },

  addi: { ...signed, alu: AluOp.Add },
  addiu: { ...signed, alu: AluOp.Addu },
  slti: { ...signed, alu: AluOp.Slt },
  sltiu: { ...signed, alu: AluOp.Sltu },
  andi: { ...unsigned, alu: AluOp.And },
  ori: { ...unsigned, alu: AluOp.Or },
  xori: { ...unsigned, alu: AluOp.Xor },
  lui: { ...unsigned, reads: [], alu: AluOp.Lui },

  sll: { ...fromRt, alu: AluOp.Sll },
  srl: { ...fromRt, alu: AluOp.Srl },
  sra: { ...fromRt, alu: AluOp.Sra },
  rotr: { ...fromRt, alu: AluOp.Rotr },
  sllv: { ...registers, alu: AluOp.Sllv },
  srlv: { ...registers, alu: AluOp.Srlv },
  srav: { ...registers, alu: AluOp.Srav },
  rotrv: { ...registers, alu: AluOp.Rotrv },

  seb: { ...fromRt, alu: AluOp.Seb },
  seh: { ...fromRt, alu: AluOp.Seh },
  wsbh: { ...fromRt, alu: AluOp.Wsbh },
  clz: { reads: ["rs"], dest: "rd", alu: AluOp.Clz },
  clo: { reads: ["rs"], dest: "rd", alu: AluOp.Clo },
  ext: { reads: ["rs"], dest: "rt", alu: AluOp.Ext },
  ins: { reads: ["rs", "rt"], dest: "rt", alu: AluOp.Ins },
  movz: { reads: ["rs", "rt", "dest"], dest: "rd", alu: AluOp.Movz },
  movn: { reads: ["rs", "rt", "dest"], dest: "rd", alu: AluOp.Movn },

  mfhi: { reads: ["hi"], dest: "rd", alu: AluOp.Move },
  mflo: { reads: ["lo"], dest: "rd", alu: AluOp.Move },
  mthi: { reads: ["rs"], writes: ["hi"], alu: AluOp.Move },
  mtlo: { reads: ["rs"], writes: ["lo"], alu: AluOp.Move },
  mul: { ...registers, unit: Unit.Multiply, signed: true },
  mult: { ...multiply, signed: true },
  multu: multiply,
  madd: { ...accumulate, signed: true },
  maddu: accumulate,
  msub: { ...accumulate, subtract: true, signed: true },
  msubu: { ...accumulate, subtract: true },
  div: { ...divide, signed: true },
  divu: divide,

  lw: { ...load, access: Access.Word },
  ll: { ...load, access: Access.Word },
  lh: { ...load, access: Access.Half },
  lhu: { ...load, access: Access.HalfUnsigned },
  lb: { ...load, access: Access.Byte },
  lbu: { ...load, access: Access.ByteUnsigned },
  lwl: { ...load, reads: ["rs", "rt"], access: Access.Left },
  lwr: { ...load, reads: ["rs", "rt"], access: Access.Right },
  sw: { ...store, access: Access.Word },
  sc: { ...store, dest: "rt", access: Access.Word },
  sh: { ...store, access: Access.Half },
  sb: { ...store, access: Access.Byte },
  swl: { ...store, access: Access.Left },
  swr: { ...store, access: Access.Right },

  beq: { ...compareTwo, condition: Condition.Eq },
  bne: { ...compareTwo, condition: Condition.Ne },
  blez: { ...compareOne, condition: Condition.Lez },
  bgtz: { ...compareOne, condition: Condition.Gtz },
  bltz: { ...compareOne, condition: Condition.Ltz },
  bgez: { ...compareOne, condition: Condition.Gez },
  bltzal: { ...compareAndLink, condition: Condition.Ltz },
  bgezal: { ...compareAndLink, condition: Condition.Gez },
  beql: { ...compareTwo, condition: Condition.Eq, likely: true },
  bnel: { ...compareTwo, condition: Condition.Ne, likely: true },
  blezl: { ...compareOne, condition: Condition.Lez, likely: true },
  bgtzl: { ...compareOne, condition: Condition.Gtz, likely: true },
  bltzl: { ...compareOne, condition: Condition.Ltz, likely: true },
  bgezl: { ...compareOne, condition: Condition.Gez, likely: true },
  bltzall: { ...compareAndLink, condition: Condition.Ltz, likely: true },
  bgezall: { ...compareAndLink, condition: Condition.Gez, likely: true },

  j: { unit: Unit.Branch, target: Target.Absolute },
  jal: { unit: Unit.Branch, target: Target.Absolute, dest: "ra", link: true },
  jr: { unit: Unit.Branch, target: Target.Register, reads: ["rs"] },
  jalr: { unit: Unit.Branch, target: Target.Register, reads: ["rs"], dest: "rd", link: true },

  teq: { ...trap, alu: AluOp.Teq },
  tne: { ...trap, alu: AluOp.Tne },
  tge: { ...trap, alu: AluOp.Tge },
  tgeu: { ...trap, alu: AluOp.Tgeu },
  tlt: { ...trap, alu: AluOp.Tlt },
  tltu: { ...trap, alu: AluOp.Tltu },
  teqi: { ...trapImmediate, alu: AluOp.Teq },
  tnei: { ...trapImmediate, alu: AluOp.Tne },
  tgei: { ...trapImmediate, alu: AluOp.Tge },
  tgeiu: { ...trapImmediate, alu: AluOp.Tgeu },
  tlti: { ...trapImmediate, alu: AluOp.Tlt },
  tltiu: { ...trapImmediate, alu: AluOp.Tltu },

  syscall: { cause: Cause.Syscall },
  break: { cause: Cause.Break },
  sync: {},
  pref: {},
};
