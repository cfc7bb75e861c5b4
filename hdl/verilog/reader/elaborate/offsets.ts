/** Arithmetic on indices. It widens as it goes, so an index that is out of range never wraps back into it. */
import { allOnes, indexBits } from "../../../netlist/bits.ts";
import { constExpr } from "../../../netlist/expr.ts";
import { zeros } from "../../../netlist/gates.ts";
import type { Expr } from "../../../netlist/types.ts";
import {
  and,
  apply,
  cat,
  compareUnsigned,
  FALSE,
  not,
  resize,
  shift,
  significant,
  slice,
  TRUE,
} from "./bits.ts";

/** A whole number between two bounds. `value` is in two's complement if `min` is negative. */
export interface Offset {
  readonly value: Expr;
  readonly min: bigint;
  readonly max: bigint;
}

function widthFor(min: bigint, max: bigint): number {
  const digits = (size: bigint): number => size.toString(2).length;
  return min < 0n ? Math.max(digits(-min - 1n), digits(max < 0n ? 0n : max)) + 1 : digits(max);
}

export function fixed(value: bigint | number): Offset {
  const whole = BigInt(value);
  return { value: constExpr(widthFor(whole, whole), whole), min: whole, max: whole };
}

export const isFixed = ({ min, max }: Offset): boolean => min === max;

export function offsetOf(index: Expr, signed: boolean): Offset {
  if (index.op === "const") return fixed(signed ? BigInt.asIntN(index.width, index.value) : index.value);
  const short = significant(index);
  if (!signed || short !== index) return { value: short, min: 0n, max: allOnes(short.width) };
  const value = index.op === "sext" ? index.args[0] : index;
  const half = 1n << BigInt(value.width - 1);
  return { value, min: -half, max: half - 1n };
}

/** Gives an offset as an expression of `width` bits. */
export const bitsOf = ({ value, min }: Offset, width: number): Expr => resize(value, width, min < 0n);

export function sum(a: Offset, b: Offset): Offset {
  const [min, max] = [a.min + b.min, a.max + b.max];
  if (min === max) return fixed(min);
  if (isFixed(a) && a.min === 0n) return b;
  if (isFixed(b) && b.min === 0n) return a;
  const width = widthFor(min, max);
  return { value: apply("add", width, bitsOf(a, width), bitsOf(b, width)), min, max };
}

export function scaled(offset: Offset, factor: number): Offset {
  if (factor === 1) return offset;
  const ends = [offset.min * BigInt(factor), offset.max * BigInt(factor)];
  const [min, max] = factor < 0 ? ends.reverse() : ends;
  if (min === max) return fixed(min);
  const width = widthFor(min, max);
  return { value: apply("mul", width, bitsOf(offset, width), constExpr(width, BigInt(factor))), min, max };
}

/** Whether it is from 0 to `count` - 1. */
export function isBelow(offset: Offset, count: number): Expr {
  const { value, min, max } = offset;
  if (max < 0n || min >= count) return FALSE;
  const positive = min < 0n ? not(slice(value, value.width - 1, 1)) : TRUE;
  if (max < count) return positive;
  return and(positive, compareUnsigned("ult", value, constExpr(indexBits(count + 1), BigInt(count))));
}

/** The amount for a shift of a word that has `padding` bits below it. A negative one comes out too large. */
function shiftAmount(offset: Offset, padding: number, total: number): Expr {
  const amount = sum(offset, fixed(padding));
  return amount.min < 0n ? bitsOf(amount, Math.max(amount.value.width, indexBits(total)) + 2) : amount.value;
}

/** `width` bits of a word from `offset` up. Those outside the word are 0. */
export function extract(word: Expr, offset: Offset, width: number): Expr {
  const padding = offset.min < 0n ? width : 0;
  const padded = padding > 0 ? cat([word, zeros(padding)]) : word;
  return resize(shift("shr", padded, shiftAmount(offset, padding, padded.width)), width);
}

/** `part` at `offset` in a word of zeros. What falls outside the word is lost. */
export function placed(part: Expr, offset: Offset, width: number): Expr {
  const padding = offset.min < 0n ? part.width : 0;
  const total = width + padding;
  return slice(shift("shl", resize(part, total), shiftAmount(offset, padding, total)), padding, width);
}
