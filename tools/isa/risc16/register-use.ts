import { LINK } from "../../../modules/risc16/encoding.ts";
import type { RegisterUse } from "../../run/instruction-set.ts";
import { decode } from "./table.ts";

const WRITES_FIRST_OPERAND = new Set(["AND", "ADD", "SUB", "ADDI", "ANDI", "LW", "LBu", "LBs"]);

/** The registers that an instruction word reads and writes. */
export function registerUse(word: number): RegisterUse {
  const { row, operands } = decode(word, 0);
  const reads = row.name === "RET" ? [LINK] : operands.filter((_, i) => row.fields[i].kind === "register");
  const writes = row.name === "CALL" ? [LINK] : reads.splice(0, WRITES_FIRST_OPERAND.has(row.name) ? 1 : 0);
  return {
    reads: reads.filter((register) => register !== 0),
    writes: writes.filter((register) => register !== 0),
  };
}
