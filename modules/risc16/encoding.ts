/**
 * The four instruction formats.
 *
 *         15..12 | 11  10  9 | 8  7  6 | 5  4  3 | 2  1  0
 *     R   opcode |    rd     |   rs1   |   rs2   | unused
 *     I   opcode | m |   rd     |   rs    |   immediate
 *     J   opcode |                target
 *     S   opcode |    rs     |         immediate
 */
import { enumeration } from "../../hdl/index.ts";

/** The mode bit `m` makes LB signed, and makes a branch compare with zero. */
export const Opcode = enumeration(4, [
  "AND",
  "ADD",
  "SUB",
  "ADDI",
  "ANDI",
  "LW",
  "LB",
  "SW",
  "BGT",
  "BLT",
  "BEQ",
  "BNE",
  "JMP",
  "CALL",
  "RET",
  "SV",
]);

export const BRANCHES = [Opcode.BGT, Opcode.BLT, Opcode.BEQ, Opcode.BNE];

export const REGISTERS = 8;
/** Where CALL leaves the return address. */
export const LINK = 7;
/** The size of each memory: every 16-bit address holds a byte. */
export const MEMORY_BYTES = 1 << 16;
