/** Writes a print statement as a system task. */
import type { Print, PrintedValue } from "../../netlist/types.ts";
import type { ExpressionWriter } from "./expressions.ts";
import { displayed } from "./text.ts";

const BITS_A_DIGIT = { b: 1, o: 3, h: 4 } as const;

/** `%h` shows every digit, `%0h` only those that count, and `%4h` pads all digits with spaces. */
function specifier({ format, columns, padding, value }: PrintedValue): string {
  if (format === "c") return "%c";
  const all = format === "d" || format === "s" ? undefined : Math.ceil(value.width / BITS_A_DIGIT[format]);
  if (padding === "0" && columns === all) return `%${format}`;
  return `%${padding === "0" && columns > 0 ? "0" : ""}${columns}${format}`;
}

export function printTask({ parts }: Print, expressions: ExpressionWriter): string {
  const values: string[] = [];
  const pieces = parts.map((part) => {
    if (typeof part === "string") return displayed(part);
    if (part.kind === "scope") return "%m";
    if (part.kind === "time") {
      values.push(part.zeros > 0 ? `$time * 64'd${10n ** BigInt(part.zeros)}` : "$time");
      return `%${part.columns}d`;
    }
    const value = expressions.whole(part.value);
    // A concatenation keeps the width and drops the sign.
    const sized = part.value.op === "net" ? value : `{${value}}`;
    values.push(part.signed ? `$signed(${sized})` : sized);
    return specifier(part);
  });
  const text = pieces.join("");
  const line = text.endsWith("\\012");
  return `${line ? "$display" : "$write"}(${[`"${line ? text.slice(0, -4) : text}"`, ...values].join(", ")});`;
}
