import { OPS, Unit, Z } from "../../../modules/apex/encoding.ts";
import type { Ordering, RegisterUse } from "../../run/instruction-set.ts";
import type { Decoded } from "./words.ts";

/**
 * The registers that an instruction reads and writes, with Z standing for all the flags. A word of the literal pool
 * is no instruction, and has none.
 */
export function registerUse(instruction: Decoded | undefined): RegisterUse {
  if (!instruction) return { reads: [], writes: [] };
  const { op, d, a, b, bIsRegister } = instruction;
  const row = OPS[op];
  return {
    reads: [...(row.readsA ? [a] : []), ...(bIsRegister ? [b] : []), ...(row.d === "stored" ? [d] : [])],
    writes: [...(row.d === "written" ? [d] : []), ...(row.setsZero ? [Z] : []), ...(row.steps ? [a] : [])],
  };
}

export function ordering(instruction: Decoded | undefined, address: number): Ordering {
  if (!instruction) return {};
  const { op, b } = instruction;
  const { unit, branches, system } = OPS[op];
  if (unit === Unit.Load || unit === Unit.Store) return { memory: unit === Unit.Load ? "load" : "store" };
  if (op === "BZ" || op === "BNZ") return { endsBlock: true, target: address + b };
  if (op === "JUMPA" || op === "JALA") return { endsBlock: true, target: b };
  return { endsBlock: branches || system || op === "HALT" || op === "TRAPB" };
}
