import { F0, REGISTERS, X } from "../../../modules/apex/encoding.ts";
import { formatFloat } from "./float.ts";

export function isFloatRegister(register: number): boolean {
  return register >= F0 && register < X;
}

/** By number: R0 to R31, F0 to F7, X, Z. */
export const REGISTER_NAMES: readonly string[] = Array.from({ length: REGISTERS }, (_, register) => {
  if (register >= X) return register === X ? "X" : "Z";
  return register >= F0 ? `F${register - F0}` : `R${register}`;
});

export function formatValue(register: number, word: number): string {
  return isFloatRegister(register) ? formatFloat(word) : String(word | 0);
}
