/** The registers that an instruction word reads and writes. */
import { Unit } from "../../../modules/mips/control.ts";
import { EPC, F0, FCSR, HI, LO, RETURN_ADDRESS } from "../../../modules/mips/core.ts";
import { fieldOf } from "../../../modules/mips/encoding.ts";
import type { Instruction, Ordering, RegisterUse } from "../../run/instruction-set.ts";
import {
  ALL_ENCODINGS,
  ALL_ROWS,
  type AnyMnemonic,
  anyMnemonicOf,
  floatOperand,
} from "./instruction-table.ts";
import { Register } from "./layout.ts";
import { CONTROL_REGISTERS } from "./model/coprocessor0.ts";
import { ZERO } from "./registers.ts";

function coprocessorUse(mnemonic: AnyMnemonic, word: number): RegisterUse {
  const reads: number[] = mnemonic === "eret" ? [EPC] : [];
  const writes: number[] = [];
  const movesIn = /^([mc]t|l)/.test(mnemonic);
  for (const syntax of ALL_ENCODINGS[mnemonic].operands) {
    const float = floatOperand(syntax);
    const list = movesIn || syntax.startsWith("fd") || syntax === "compareCc" ? writes : reads;
    if (float) {
      const first = F0 + fieldOf(word, float.field);
      list.push(...(mnemonic.endsWith("hc1") ? [first | 1] : float.pair ? [first, first | 1] : [first]));
    } else if (syntax === "control" && mnemonic.endsWith("0"))
      list.push(...[CONTROL_REGISTERS.get(fieldOf(word, "rd")) ?? []].flat());
    else if (syntax === "control" || syntax === "cc" || syntax === "compareCc") list.push(FCSR);
  }
  return { reads, writes };
}

export function registerUse(word: number): RegisterUse {
  const mnemonic = anyMnemonicOf(word);
  if (!mnemonic) return { reads: [], writes: [] };
  // The word does not say which call it is, so these are the registers that most calls use.
  if (mnemonic === "syscall") return { reads: [Register.v0, Register.a0], writes: [Register.v0] };
  const { reads = [], dest, writes = [] } = ALL_ROWS[mnemonic];
  const fields = {
    rs: fieldOf(word, "rs"),
    rt: fieldOf(word, "rt"),
    rd: fieldOf(word, "rd"),
    ra: RETURN_ADDRESS,
  };
  const numbers = { ...fields, dest: dest ? fields[dest] : ZERO, hi: HI, lo: LO };
  const numbered = (names: readonly (keyof typeof numbers)[]): number[] =>
    names.map((name) => numbers[name]).filter((register) => register !== ZERO);
  const more = coprocessorUse(mnemonic, word);
  return {
    reads: [...numbered(reads), ...more.reads],
    writes: [...numbered(["dest", ...writes]), ...more.writes],
  };
}

export function ordering({ word, address }: Instruction): Ordering {
  const mnemonic = anyMnemonicOf(word);
  if (!mnemonic) return {};
  const { unit } = ALL_ROWS[mnemonic];
  if (unit === Unit.Load || /^l[wd]c1$/.test(mnemonic)) return { memory: "load" };
  if (unit === Unit.Store || /^s[wd]c1$/.test(mnemonic)) return { memory: "store" };
  if (/^(jr|jalr|syscall|break|eret)$/.test(mnemonic)) return { endsBlock: true };
  const next = address + 4;
  if (/^j/.test(mnemonic))
    return { endsBlock: true, target: ((next & 0xf000_0000) | ((word & 0x03ff_ffff) << 2)) >>> 0 };
  return /^b/.test(mnemonic) ? { endsBlock: true, target: (next + ((word << 16) >> 14)) >>> 0 } : {};
}
