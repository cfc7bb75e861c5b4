/** The APEX instruction set: its registers, its memory map, and one row for each opcode. */
import { bundle, enumeration } from "../../hdl/index.ts";

/** Registers share one numbering: R0 to R31, F0 to F7, then X and the flags. */
export const F0 = 32;
export const X = 40;
/** The flags are written together, so they are one register, which goes by the name of its lowest bit. */
export const Z = 41;
export const REGISTERS = 42;

/** The bits of the flags register: zero, positive and negative. Seen from outside, each is register `Z` + its bit. */
export const Flag = enumeration(2, ["Z", "P", "N"]);

/** The usual size of the data memory, and the width of an address in the largest. */
export const DATA_WORDS = 4000;
export const ADDRESS_BITS = 16;
/** What LOADP and STOREP add to their base. */
export const BASE_STEP = 4;
export const TEXT_BASE = 4000;
/** Instructions and pooled literals together: as many as the `b` field can number. */
export const TEXT_WORDS = 8192;

// biome-ignore format: a table
export const Op = enumeration(5, [
  "NOP", "HALT",
  "ADD", "SUB", "MUL", "DIV", "AND", "OR", "XOR", "CMP", "MOV", "MOVC",
  "LOAD", "STORE",
  "BZ", "BNZ", "JUMP", "JAL", "JUMPA", "JALA",
  "FLOAD", "FSTORE", "FADD", "FSUB", "FMUL", "FDIV",
  "LOADP", "STOREP",
  "TRAPB", "RFE", "MFS", "MTS",
]);
export type OpName = Extract<keyof typeof Op, string>;

/** What MFS reads or MTS writes, in their `a` field. To write an address to MAP or UNMAP changes the page table. */
export const System = enumeration(3, ["EPC", "CAUSE", "ADDRESS", "FLAGS", "HANDLER", "MAP", "UNMAP"]);

/** Why the handler was entered. The first four are those of `Fault`. */
export const Cause = enumeration(3, [
  "None",
  "BadAddress",
  "BadTarget",
  "DivideByZero",
  "PageFault",
  "Interrupt",
]);

/** A page is 64 addresses. */
export const PAGE_BITS = 6;

/** What the `b` field holds: a signed literal, a register, or the index of a word of the text that is the literal. */
export const Mode = enumeration(2, ["Literal", "Register", "Pooled"]);

/**
 * An instruction word, highest field first. Implied operands are spelled out: BZ has the flags in `a`, and BAL X in
 * `d`. BZ and BNZ test the `Flag` that `d` names, which makes them BP and BNP, or BN and BNN.
 */
export const InstructionWord = bundle({ op: Op, mode: Mode, d: 6, a: 6, b: 13 });

/** The kind of execution unit that an instruction needs. */
// biome-ignore format: a table
export const Unit = enumeration(3, [
  "None", "Integer", "Load", "Store", "FloatAdd", "FloatMultiply", "FloatDivide",
]);

export interface OpRow {
  readonly unit: number;
  /** Whether the instruction writes register `d`, or stores it. */
  readonly d?: "written" | "stored";
  readonly readsA?: true;
  readonly setsZero?: true;
  /** The instruction adds `BASE_STEP` to register `a` afterwards. */
  readonly steps?: true;
  readonly branches?: true;
  readonly float?: true;
  /** The instruction needs a machine that has handlers. */
  readonly system?: true;
}

const ARITHMETIC: OpRow = { unit: Unit.Integer, d: "written", readsA: true, setsZero: true };

export const OPS: Readonly<Record<OpName, OpRow>> = {
  NOP: { unit: Unit.None },
  HALT: { unit: Unit.None },
  ADD: ARITHMETIC,
  SUB: ARITHMETIC,
  MUL: ARITHMETIC,
  DIV: ARITHMETIC,
  AND: ARITHMETIC,
  OR: ARITHMETIC,
  XOR: ARITHMETIC,
  CMP: { unit: Unit.Integer, readsA: true, setsZero: true },
  MOV: { unit: Unit.Integer, d: "written", readsA: true },
  MOVC: { unit: Unit.Integer, d: "written" },
  LOAD: { unit: Unit.Load, d: "written", readsA: true },
  STORE: { unit: Unit.Store, d: "stored", readsA: true },
  BZ: { unit: Unit.Integer, readsA: true, branches: true },
  BNZ: { unit: Unit.Integer, readsA: true, branches: true },
  JUMP: { unit: Unit.Integer, readsA: true, branches: true },
  JAL: { unit: Unit.Integer, d: "written", readsA: true, branches: true },
  // To an address that needs no register, such as a label.
  JUMPA: { unit: Unit.Integer, branches: true },
  JALA: { unit: Unit.Integer, d: "written", branches: true },
  FLOAD: { unit: Unit.Load, d: "written", readsA: true, float: true },
  FSTORE: { unit: Unit.Store, d: "stored", readsA: true, float: true },
  FADD: { unit: Unit.FloatAdd, d: "written", readsA: true, float: true },
  FSUB: { unit: Unit.FloatAdd, d: "written", readsA: true, float: true },
  FMUL: { unit: Unit.FloatMultiply, d: "written", readsA: true, float: true },
  FDIV: { unit: Unit.FloatDivide, d: "written", readsA: true, float: true },
  LOADP: { unit: Unit.Load, d: "written", readsA: true, steps: true },
  STOREP: { unit: Unit.Store, d: "stored", readsA: true, steps: true },
  TRAPB: { unit: Unit.None },
  RFE: { unit: Unit.Integer, setsZero: true, branches: true, system: true },
  MFS: { unit: Unit.Integer, d: "written", system: true },
  MTS: { unit: Unit.Integer, system: true },
};

/** Whether an instruction changes more than registers, so that it cannot stay tentative until a commit barrier. */
export function commitsAlone({ unit, branches, system }: OpRow): boolean {
  return unit === Unit.Store || unit === Unit.None || branches === true || system === true;
}

/** The instructions' names, indexed by opcode. */
export const OP_NAMES = Object.keys(Op) as OpName[];

/** The opcodes whose rows pass a test. */
export function opsWhere(test: (row: OpRow) => boolean | undefined): number[] {
  return OP_NAMES.filter((name) => test(OPS[name])).map((name) => Op[name]);
}
