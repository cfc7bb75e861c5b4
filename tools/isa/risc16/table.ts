/** The 21 instructions, and where each keeps its operands. The assembler and the disassembler both read this. */
import { Opcode } from "../../../modules/risc16/encoding.ts";

/** An `offset` counts bytes from the branch, and a `target` counts words within the jump's 8 KiB. */
export type Kind = "register" | "signed" | "unsigned" | "offset" | "target";

export interface Field {
  readonly kind: Kind;
  /** The field's lowest bit. */
  readonly at: number;
  readonly bits: number;
}

export interface Row {
  readonly name: string;
  readonly opcode: number;
  /** Bit 11, where that tells two instructions apart. */
  readonly mode?: 0 | 1;
  /** The operands, in the order in which they are written. */
  readonly fields: readonly Field[];
  /** Whether the last two operands may also be written `offset(base)`. */
  readonly addressesMemory?: boolean;
}

const register = (at: number): Field => ({ kind: "register", at, bits: 3 });
const low = (kind: Kind, bits: number): Field => ({ kind, at: 0, bits });

const R_TYPE = [register(9), register(6), register(3)];
const I_TYPE = [register(8), register(5), low("signed", 5)];
const MEMORY = { fields: I_TYPE, addressesMemory: true };

export const ROWS: readonly Row[] = [
  { name: "AND", opcode: Opcode.AND, fields: R_TYPE },
  { name: "ADD", opcode: Opcode.ADD, fields: R_TYPE },
  { name: "SUB", opcode: Opcode.SUB, fields: R_TYPE },
  { name: "ADDI", opcode: Opcode.ADDI, fields: I_TYPE },
  { name: "ANDI", opcode: Opcode.ANDI, fields: [register(8), register(5), low("unsigned", 5)] },
  { name: "LW", opcode: Opcode.LW, ...MEMORY },
  { name: "LBu", opcode: Opcode.LB, mode: 0, ...MEMORY },
  { name: "LBs", opcode: Opcode.LB, mode: 1, ...MEMORY },
  { name: "SW", opcode: Opcode.SW, ...MEMORY },
  ...(["BGT", "BLT", "BEQ", "BNE"] as const).flatMap((name): Row[] => [
    { name, opcode: Opcode[name], mode: 0, fields: [register(8), register(5), low("offset", 5)] },
    { name: `${name}Z`, opcode: Opcode[name], mode: 1, fields: [register(8), low("offset", 5)] },
  ]),
  { name: "JMP", opcode: Opcode.JMP, fields: [low("target", 12)] },
  { name: "CALL", opcode: Opcode.CALL, fields: [low("target", 12)] },
  { name: "RET", opcode: Opcode.RET, fields: [] },
  { name: "Sv", opcode: Opcode.SV, fields: [register(9), low("signed", 9)] },
];

/** A jump keeps the top three bits of its own address. */
export const JUMP_REGION = 1 << 13;

export interface Decoded {
  readonly row: Row;
  /** The operands as they are written in source: an offset is signed, and a target is an address. */
  readonly operands: readonly number[];
}

function operandOf({ kind, at, bits }: Field, word: number, address: number): number {
  const raw = (word >> at) & ((1 << bits) - 1);
  if (kind === "target") return address - (address % JUMP_REGION) + 2 * raw;
  return kind === "signed" || kind === "offset" ? (raw << (32 - bits)) >> (32 - bits) : raw;
}

/** Every word is an instruction: unused bits are ignored. */
export function decode(word: number, address: number): Decoded {
  const bit11 = (word >> 11) & 1;
  const [row] = ROWS.filter(({ opcode, mode = bit11 }) => opcode === word >> 12 && mode === bit11);
  return { row, operands: row.fields.map((field) => operandOf(field, word, address)) };
}

/** Text that assembles to an instruction with the same meaning. */
export function disassemble(word: number, address: number): string {
  if (word === 0) return "NOP";
  const { row, operands } = decode(word, address);
  const texts = operands.map((value, i) => (row.fields[i].kind === "register" ? `R${value}` : `${value}`));
  const written = row.addressesMemory ? [texts[0], `${texts[2]}(${texts[1]})`] : texts;
  return `${row.name} ${written.join(", ")}`.trimEnd();
}
