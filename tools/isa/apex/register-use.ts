import { OPS, Z } from "../../../modules/apex/encoding.ts";
import type { RegisterUse } from "../../run/instruction-set.ts";
import type { Decoded } from "./words.ts";

/** The registers that an instruction reads and writes. A word of the literal pool is no instruction, and has none. */
export function registerUse(instruction: Decoded | undefined): RegisterUse {
  if (!instruction) return { reads: [], writes: [] };
  const { op, d, a, b, bIsRegister } = instruction;
  const row = OPS[op];
  return {
    reads: [...(row.readsA ? [a] : []), ...(bIsRegister ? [b] : []), ...(row.d === "stored" ? [d] : [])],
    writes: [...(row.d === "written" ? [d] : []), ...(row.setsZero ? [Z] : [])],
  };
}
