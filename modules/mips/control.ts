/** The control signals that the decoder gives to every other unit. All zeros is an instruction that does nothing. */
import { bundle, enumeration } from "../../hdl/index.ts";
import { Cause } from "./cause.ts";

/** Which kind of unit runs an instruction. Jumps count as branches. */
export const Unit = enumeration(3, ["Alu", "Branch", "Load", "Store", "Multiply", "Divide"]);

/** And, Or, Addu, Subu, Slt and Nor have the codes of the textbook's ALU control. Add and Sub can overflow. */
// biome-ignore format: a table
export const AluOp = enumeration(6, [
  "And", "Or", "Addu", "Add", "Xor", "Sub", "Subu", "Slt",
  "Sltu", "Lui", "Clz", "Clo", "Nor", "Seb", "Seh", "Wsbh",
  "Sll", "Srl", "Sra", "Rotr", "Sllv", "Srlv", "Srav", "Rotrv",
  "Ext", "Ins", "Move", "Movz", "Movn",
  "Teq", "Tne", "Tge", "Tgeu", "Tlt", "Tltu",
]);

/** `msb` is the top of the bit field of `ext` and `ins`, as the instruction holds it. */
export const AluControl = bundle({ op: AluOp, shamt: 5, msb: 5 });

export const Condition = enumeration(3, ["Always", "Eq", "Ne", "Lez", "Gtz", "Ltz", "Gez"]);

export const Target = enumeration(2, ["Relative", "Absolute", "Register"]);

/** A `likely` branch annuls its delay slot when it is not taken. */
export const BranchControl = bundle({ condition: Condition, target: Target, link: 1, likely: 1 });

export const Access = enumeration(3, [
  "Word",
  "Byte",
  "ByteUnsigned",
  "Half",
  "HalfUnsigned",
  "Left",
  "Right",
]);

/** With `accumulate`, the product is added to HI and LO, or with `subtract` taken from them. */
export const MulDivControl = bundle({ signed: 1, accumulate: 1, subtract: 1 });

export const Decoded = bundle({
  unit: Unit,
  /** The registers that are read and written; 0 where there is none. A store with a `dest` is `sc`: it writes 1. */
  rs: 5,
  rt: 5,
  dest: 5,
  /** A conditional move may leave `dest` as it was, so a core that renames registers needs its old value. */
  reads_dest: 1,
  reads_hi: 1,
  reads_lo: 1,
  writes_hi: 1,
  writes_lo: 1,
  /** The ALU's second operand is `immediate` instead of rt. */
  uses_immediate: 1,
  /** Extended as the instruction asks. A jump's is its 26-bit target field. */
  immediate: 32,
  alu: AluControl,
  branch: BranchControl,
  access: Access,
  muldiv: MulDivControl,
  /** What is known without executing: a system call, `break`, floating point, an unknown instruction. */
  cause: Cause,
});
