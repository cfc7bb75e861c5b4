/** How the page writes a signal's value. */
import type { SignalInfo, Value } from "../data.ts";

/** Up to this width a value is a count, a tag or a register's number, and reads best in decimal. */
const DECIMAL_BITS = 8;
/** The most characters of a value that the diagram has room for. */
export const LONGEST_VALUE = 16;
export const NOT_VALID = "not valid";

export function formatValue({ width, members = {} }: SignalInfo, value: Value): string {
  const name = Object.keys(members).find((key) => members[key] === value);
  if (name !== undefined || width <= DECIMAL_BITS) return name ?? `${value}`;
  return value.toString(16).padStart(Math.ceil(width / 4), "0");
}

/** The most characters that a signal's value takes in the diagram. */
export function valueLength({ width, members = {} }: SignalInfo): number {
  const digits = width <= DECIMAL_BITS ? `${2 ** width - 1}`.length : Math.ceil(width / 4);
  return Math.min(LONGEST_VALUE, Math.max(digits, ...Object.keys(members).map(({ length }) => length)));
}
