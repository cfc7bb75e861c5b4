/** The formats of Verilog's `$display`. */
import { inspect } from "node:util";
import { Bundled } from "../lang/bundled.ts";
import { exprOf } from "../lang/operand.ts";
import { Signed } from "../lang/signal.ts";
import { allOnes } from "../netlist/bits.ts";
import type { Simulation } from "../sim/simulation.ts";
import { membersOf } from "./recording.ts";

const SPECIFIER = /%(0?)(\d*)([^\d]?)/g;
const BITS_PER_DIGIT: Readonly<Record<string, number>> = { b: 1, o: 3, h: 4, x: 4 };
const TIME_COLUMNS = 20;

/** One digit for a group of bits. As in Verilog, it is x or z if all bits are, else X if any is x, else Z if any is z. */
function digit(bits: string, radix: number): string {
  if (!/[xz]/.test(bits)) return BigInt(`0b${bits}`).toString(radix);
  if (/^(x+|z+)$/.test(bits)) return bits[0];
  return bits.includes("x") ? "X" : "Z";
}

function grouped(bits: string, size: number, show: (bits: string) => string): string {
  let text = "";
  for (let end = bits.length; end > 0; end -= size)
    text = show(bits.slice(Math.max(0, end - size), end)) + text;
  return text;
}

function character(bits: string): string {
  return String.fromCharCode(Number.parseInt(bits.replace(/[xz]/g, "0"), 2));
}

/** The text without padding, and how many columns the widest value of the same width needs. */
function convert(letter: string, argument: unknown, simulation: Simulation): [text: string, columns: number] {
  if (argument instanceof Bundled) {
    const fields = Object.entries(argument).map(([name, field]) => {
      const expr = exprOf(field);
      return `${name}: ${convert(letter === "s" && expr && !membersOf(expr) ? "d" : letter, field, simulation)[0]}`;
    });
    return [`{ ${fields.join(", ")} }`, 0];
  }
  if (argument instanceof Signed) {
    const { unsigned } = argument;
    if (letter !== "d" && letter !== "s") return convert(letter, unsigned, simulation);
    return [String(argument.value), letter === "d" ? String(-(2n ** BigInt(unsigned.width - 1))).length : 0];
  }
  const expr = exprOf(argument);
  const plain = typeof argument === "boolean" ? Number(argument) : argument;
  if (!expr && (!(typeof plain === "bigint" || Number.isInteger(plain)) || "dts".includes(letter)))
    return [typeof plain === "object" ? inspect(plain, { breakLength: Infinity }) : String(plain), 0];

  const whole = expr ? 0n : BigInt(plain as number);
  const bits = expr
    ? simulation.bitsOf(expr)
    : (whole < 0n ? BigInt.asUintN(typeof plain === "bigint" ? 64 : 32, whole) : whole).toString(2);
  if (letter === "d" || letter === "t") return [digit(bits, 10), String(allOnes(bits.length)).length];
  if (letter === "c") return [character(bits.slice(-8)), 0];
  if (letter === "s") {
    const members = expr && membersOf(expr);
    if (!members) return [grouped(bits, 8, character).replace(/^\0+/, ""), Math.ceil(bits.length / 8)];
    const value = digit(bits, 10);
    return [Object.keys(members).find((name) => String(members[name]) === value) ?? value, 0];
  }
  const size = BITS_PER_DIGIT[letter];
  const digits = grouped(bits, size, (part) => digit(part, 2 ** size));
  return [digits.replace(/^0+(?=.)/, ""), digits.length];
}

/** Fills in a template. If `now` is given, each %t shows it in place of its argument. */
export function format(
  simulation: Simulation,
  template: string,
  values: readonly unknown[],
  now?: number,
): string {
  if (typeof template !== "string")
    throw new TypeError(`the format comes first, as in display("%d", dut.count)`);
  let used = 0;
  const text = template.replace(SPECIFIER, (specifier, zero: string, width: string, written: string) => {
    const letter = written.toLowerCase();
    if (letter === "%") return "%";
    if (!/^[bohxdtsc]$/.test(letter))
      throw new TypeError(
        `"${template}" has ${specifier}; the formats are %b, %o, %h, %d, %t, %s, %c and %%`,
      );
    if (used === values.length) throw new TypeError(`"${template}" has no value for its ${specifier}`);
    const argument = values[used++];
    const [digits, natural] = convert(letter, letter === "t" ? (now ?? argument) : argument, simulation);
    const padded = digits.padStart(zero && !width ? 0 : natural, letter in BITS_PER_DIGIT ? "0" : " ");
    if (zero && width && digits.startsWith("-"))
      return `-${digits.slice(1).padStart(Number(width) - 1, "0")}`;
    if (width) return (letter in BITS_PER_DIGIT ? padded : digits).padStart(Number(width), zero ? "0" : " ");
    return letter === "t" && !zero ? digits.padStart(TIME_COLUMNS) : padded;
  });
  if (used < values.length)
    throw new TypeError(`"${template}" has formats for ${used} of its ${values.length} values`);
  return text;
}
