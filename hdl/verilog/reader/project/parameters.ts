/** The user's parameters and macros as Verilog text. */
import { InputError } from "../../../io/input-error.ts";

/** A string is a Verilog string, unless it is a literal such as `8'hff`. */
export type Parameters = Readonly<Record<string, number | bigint | boolean | string>>;

export function stringLiteral(text: string): string {
  const octal = (code: string): string => `\\${code.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${text.replace(/["\\]/g, "\\$&").replace(/[^ -~\x80-\uffff]/g, octal)}"`;
}

function literal(name: string, value: Parameters[string]): string {
  if (typeof value === "string")
    return /^-?\d*'s?(b[01_]+|o[0-7_]+|d[\d_]+|h[\da-f_]+)$/i.test(value) ? value : stringLiteral(value);
  if (typeof value === "bigint" || typeof value === "boolean" || Number.isSafeInteger(value)) {
    const whole = BigInt(value);
    const size = whole < 0n ? -whole : whole;
    return size < 2n ** 31n
      ? String(whole)
      : `${whole < 0n ? "-" : ""}${size.toString(2).length + 1}'sd${size}`;
  }
  if (Number.isFinite(value)) return value.toExponential();
  throw new InputError(`the parameter ${name} is a number or a string, not ${String(value)}`);
}

export function parameterTexts(top: string, parameters: Parameters): Record<string, string> {
  return Object.fromEntries(
    Object.entries(parameters).map(([name, value]) => {
      if (!/^[!-~]+$/.test(name)) throw new InputError(`${top} has no parameter "${name}"`);
      return [name, literal(name, value)];
    }),
  );
}

export function macroTexts(defines: Readonly<Record<string, string | number>>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(defines).map(([name, value]) => {
      if (!/^[A-Za-z_][\w$]*$/.test(name)) throw new InputError(`"${name}" cannot be the name of a macro`);
      if (/[\r\n]/.test(String(value))) throw new InputError(`the macro ${name} must be on one line`);
      return [name, String(value)];
    }),
  );
}
