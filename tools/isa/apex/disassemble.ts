import { OPS, System, Unit, X, Z } from "../../../modules/apex/encoding.ts";
import { formatFloat } from "./float.ts";
import { isFloatRegister, REGISTER_NAMES, SYSTEM_NAMES } from "./registers.ts";
import type { Decoded } from "./words.ts";

/** Text that assembles to the same instruction. */
export function disassemble({ op, d, a, b, bIsRegister }: Decoded): string {
  const row = OPS[op];
  if (row.unit === Unit.None) return op;
  if (op === "RFE") return op;
  if (op === "MFS") return `MFS ${REGISTER_NAMES[d]}, ${SYSTEM_NAMES[a]}`;
  if (op === "MTS")
    return `${a < System.MAP ? `MTS ${SYSTEM_NAMES[a]},` : SYSTEM_NAMES[a]} ${bIsRegister ? REGISTER_NAMES[b] : `#${b}`}`;
  const computesFloat = op === "MOVC" ? isFloatRegister(d) : row.unit > Unit.Store;
  const literal = `#${computesFloat ? formatFloat(b) : b}`;
  const links = row.branches && row.d !== undefined;
  const bal = links && d === X;
  const operands = [
    ...(row.d && !bal ? [REGISTER_NAMES[d]] : []),
    ...(row.readsA && op !== "BZ" && op !== "BNZ" ? [REGISTER_NAMES[a]] : []),
    ...(op === "MOV" ? [] : [bIsRegister ? REGISTER_NAMES[b] : literal]),
  ];
  const spellings: Partial<Record<string, string>> = {
    XOR: "EX-OR",
    BZ: `B${REGISTER_NAMES[Z + d]}`,
    BNZ: `BN${REGISTER_NAMES[Z + d]}`,
    JUMPA: "JUMP",
    JALA: "JAL",
    ...(bIsRegister ? { LOAD: "LDR", STORE: "STR" } : { ADD: "ADDL", SUB: "SUBL" }),
  };
  return `${bal ? "BAL" : (spellings[op] ?? op)} ${operands.join(", ")}`;
}
