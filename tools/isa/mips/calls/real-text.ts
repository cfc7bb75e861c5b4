/** Floating-point numbers as MARS and SPIM print them. */
import type { Precision } from "../float-bits.ts";

const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);

/** As Java does: the fewest digits that tell the number from its neighbours, and at least two. */
export function marsText(value: number, precision: Precision): string {
  if (!Number.isFinite(value)) return `${value}`;
  const size = Math.abs(value);
  const readBack = precision === "single" ? Math.fround : Number;
  let decimals = 1;
  while (readBack(Number(size.toExponential(decimals))) !== size) decimals++;
  const [digits, exponent] = size.toExponential(decimals).split("e");
  const plain = `${Number(`${digits}e${exponent}`)}`.replace(/^\d+$/, "$&.0");
  const text = size === 0 || (size >= 1e-3 && size < 1e7) ? plain : `${digits}E${Number(exponent)}`;
  return isNegative(value) ? `-${text}` : text;
}

/** `size` times 10 to the `power`, exactly, and rounded to even. JavaScript's own methods round ties up. */
function scaled(size: number, power: number): bigint {
  let [whole, denominator] = [size, 1n];
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(power, 0));
  denominator *= 10n ** BigInt(Math.max(-power, 0));
  const [quotient, twiceRest] = [numerator / denominator, 2n * (numerator % denominator)];
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n)
    ? quotient + 1n
    : quotient;
}

function withPoint(digits: bigint, decimals: number): string {
  const text = `${digits}`.padStart(decimals + 1, "0");
  return `${text.slice(0, text.length - decimals)}.${text.slice(text.length - decimals)}`;
}

/** C's `%.18g`. */
function general(size: number): string {
  const exponent = Number(size.toExponential(17).split("e")[1]);
  const digits = scaled(size, 17 - exponent);
  const trimmed = (decimals: number): string => withPoint(digits, decimals).replace(/\.?0*$/, "");
  if (exponent >= -4 && exponent < 18) return trimmed(17 - exponent);
  return `${trimmed(17)}e${exponent < 0 ? "-" : "+"}${`${Math.abs(exponent)}`.padStart(2, "0")}`;
}

/** As C's `%.8f` does a float, and `%.18g` a double. */
export function spimText(value: number, precision: Precision): string {
  if (Number.isNaN(value)) return "nan";
  const size = Math.abs(value);
  const finite = (): string => (precision === "single" ? withPoint(scaled(size, 8), 8) : general(size));
  return `${isNegative(value) ? "-" : ""}${Number.isFinite(size) ? finite() : "inf"}`;
}
