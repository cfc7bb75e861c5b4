import { F0, System, X, Z } from "../../../modules/apex/encoding.ts";
import { formatFloat } from "./float.ts";

export function isFloatRegister(register: number): boolean {
  return register >= F0 && register < X;
}

/** By number: R0 to R31, F0 to F7, X, and the flags. */
export const REGISTER_NAMES: readonly string[] = [
  ...Array.from({ length: X }, (_, register) => (register >= F0 ? `F${register - F0}` : `R${register}`)),
  ...["X", "Z", "P", "N"],
];

/** The system registers' names, by number. */
export const SYSTEM_NAMES: readonly string[] = Object.keys(System);

/** What the hardware holds for a register. The flags show as Z, with P or N after it if one is set. */
export function formatValue(register: number, word: number): string {
  if (register === Z) return `${word & 1}${word & 2 ? " (P)" : ""}${word & 4 ? " (N)" : ""}`;
  return isFloatRegister(register) ? formatFloat(word) : String(word | 0);
}

export type Effects = Readonly<Record<"writes" | "dest" | "sets_zero" | "steps" | "base", number>>;

/** The registers that an instruction in the hardware writes, for a table. */
export function destinationNames({ writes, dest, sets_zero, steps, base }: Effects): string {
  const written = [...(writes ? [dest] : []), ...(sets_zero ? [Z] : []), ...(steps ? [base] : [])];
  return written.map((register) => REGISTER_NAMES[register]).join(", ") || "-";
}
