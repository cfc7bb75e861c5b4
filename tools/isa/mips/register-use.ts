/** The registers that an instruction word reads and writes. */
import { HI, LO, RETURN_ADDRESS } from "../../../modules/mips/core.ts";
import { DECODE_TABLE } from "../../../modules/mips/decode-table.ts";
import { fieldOf, mnemonicOf } from "../../../modules/mips/encoding.ts";
import type { RegisterUse } from "../../run/instruction-set.ts";
import { Register } from "./layout.ts";
import { ZERO } from "./registers.ts";

export function registerUse(word: number): RegisterUse {
  const mnemonic = mnemonicOf(word);
  if (!mnemonic) return { reads: [], writes: [] };
  // The word does not say which call it is, so these are the registers that most calls use.
  if (mnemonic === "syscall") return { reads: [Register.v0, Register.a0], writes: [Register.v0] };
  const { reads = [], dest, writes = [] } = DECODE_TABLE[mnemonic];
  const fields = {
    rs: fieldOf(word, "rs"),
    rt: fieldOf(word, "rt"),
    rd: fieldOf(word, "rd"),
    ra: RETURN_ADDRESS,
  };
  const numbers = { ...fields, dest: dest ? fields[dest] : ZERO, hi: HI, lo: LO };
  const numbered = (names: readonly (keyof typeof numbers)[]): number[] =>
    names.map((name) => numbers[name]).filter((register) => register !== ZERO);
  return { reads: numbered(reads), writes: numbered(["dest", ...writes]) };
}
