/** Builds expressions, folding constants and wiring as it goes. Unrolled loops and parameters rely on that. */
import { allOnes } from "../../../netlist/bits.ts";
import { applyOperator, evaluate } from "../../../netlist/evaluate.ts";
import { catExpr, constExpr, operation, sliceExpr } from "../../../netlist/expr.ts";
import type { Const, Expr, Net, Operation, Operator, Origin } from "../../../netlist/types.ts";
import { subexpressions } from "../../../netlist/walk.ts";

export const FALSE: Expr = constExpr(1, 0n);
export const TRUE: Expr = constExpr(1, 1n);

export const zeros = (width: number): Expr => constExpr(width, 0n);
export const ones = (width: number): Expr => constExpr(width, -1n);
export const isZero = (expr: Expr): boolean => expr.op === "const" && expr.value === 0n;
export const isOnes = (expr: Expr): boolean => expr.op === "const" && expr.value === allOnes(expr.width);

/** Zeros that stand for X. `what` says where it comes from. */
export function unknown(width: number, what: string, origin: Origin): Const {
  return { ...constExpr(width, 0n), unknown: { mask: allOnes(width), what, origin } };
}

export const unknownMask = (expr: Expr): bigint => (expr.op === "const" && expr.unknown?.mask) || 0n;

/** `result` is made of the constant `source`, whose X bits are now at `mask`. */
function keepingUnknown(result: Const, source: Const, mask: bigint): Const {
  const kept = BigInt.asUintN(result.width, mask);
  return kept && source.unknown ? { ...result, unknown: { ...source.unknown, mask: kept } } : result;
}

/** A mask of `width` bits from `low` up. */
export const maskAt = (low: number, width: number): bigint => allOnes(width) << BigInt(low);

/** The runs of ones in a mask, lowest first. */
export function runsOf(mask: bigint): { low: number; width: number }[] {
  const digits = [...mask.toString(2)].reverse().join("");
  return [...digits.matchAll(/1+/g)].map((run) => ({ low: run.index, width: run[0].length }));
}

export function same(a: Expr, b: Expr): boolean {
  if (a === b || a.width !== b.width) return a === b;
  if (a.op === "const" && b.op === "const") return a.value === b.value;
  return a.op === "slice" && b.op === "slice" && a.low === b.low && a.args[0] === b.args[0];
}

export function slice(source: Expr, low: number, width: number): Expr {
  if (width === source.width) return source;
  if (source.op === "const")
    return keepingUnknown(sliceExpr(source, low, width) as Const, source, unknownMask(source) >> BigInt(low));
  if (source.op === "sext" && low + width <= source.args[0].width) return slice(source.args[0], low, width);
  if (source.op !== "cat") return sliceExpr(source, low, width);
  let at = source.width;
  return cat(
    source.args.flatMap((part) => {
      at -= part.width;
      const [from, to] = [Math.max(low, at), Math.min(low + width, at + part.width)];
      return from < to ? slice(part, from - at, to - from) : [];
    }),
  );
}

/** The first part is the most significant. Neighbours that belong together become one. */
export function cat(parts: readonly Expr[]): Expr {
  const joined: Expr[] = [];
  for (const part of parts.flatMap((each) => (each.op === "cat" ? each.args : each))) {
    const high = joined.at(-1);
    const width = (high?.width ?? 0) + part.width;
    if (high?.op === "const" && part.op === "const")
      joined[joined.length - 1] = keepingUnknown(
        constExpr(width, (high.value << BigInt(part.width)) | part.value),
        high.unknown ? high : part,
        (unknownMask(high) << BigInt(part.width)) | unknownMask(part),
      );
    else if (
      high?.op === "slice" &&
      part.op === "slice" &&
      high.args[0] === part.args[0] &&
      high.low === part.low + part.width
    )
      joined[joined.length - 1] = sliceExpr(part.args[0], part.low, width);
    else joined.push(part);
  }
  return catExpr(joined);
}

export function resize(value: Expr, width: number, signed = false): Expr {
  if (width <= value.width) return slice(value, 0, width);
  if (value.op === "const")
    return keepingUnknown(
      constExpr(width, signed ? BigInt.asIntN(value.width, value.value) : value.value),
      value,
      unknownMask(value),
    );
  if (!signed) return cat([zeros(width - value.width), value]);
  return operation("sext", width, value.op === "sext" ? value.args[0] : value);
}

/** Gives the value without the zeros that extend it. */
export function significant(value: Expr): Expr {
  if (value.op === "const") return constExpr(value.value.toString(2).length, value.value);
  return value.op === "cat" && isZero(value.args[0]) ? cat(value.args.slice(1)) : value;
}

export function apply(op: Operator, width: number, ...args: Expr[]): Expr {
  const expr = operation(op, width, ...args) as Operation;
  const values = args.flatMap((arg) => (arg.op === "const" ? arg.value : []));
  return values.length === args.length ? constExpr(width, applyOperator(expr, values)) : expr;
}

export function not(value: Expr): Expr {
  return value.op === "not" ? value.args[0] : apply("not", value.width, value);
}

export function and(a: Expr, b: Expr): Expr {
  if (isZero(a) || isOnes(b)) return a;
  return isZero(b) || isOnes(a) ? b : apply("and", a.width, a, b);
}

export function or(a: Expr, b: Expr): Expr {
  if (isOnes(a) || isZero(b)) return a;
  return isOnes(b) || isZero(a) ? b : apply("or", a.width, a, b);
}

export function mux(condition: Expr, a: Expr, b: Expr): Expr {
  if (condition.op === "const") return condition.value ? a : b;
  if (a !== b && (unknownMask(a) || unknownMask(b))) return operation("mux", a.width, condition, a, b);
  if (same(a, b)) return a;
  if (a.width === 1 && a.op === "const") return a.value ? or(condition, b) : and(not(condition), b);
  if (a.width === 1 && isZero(b)) return and(condition, a);
  return operation("mux", a.width, condition, a, b);
}

/** The value after a branch. Unlike `?:`, that takes `b` if the condition is X. */
export function afterBranch(condition: Expr, a: Expr, b: Expr): Expr {
  const value = mux(condition, a, b);
  if (value === a || value === b || value.args.at(-1) !== b) return value;
  return { ...(value as Operation), ifUnknown: value.op === "and" ? 1 : 0 };
}

/** Whether any bit is 1. */
export function any(value: Expr): Expr {
  const short = significant(value);
  return short.width === 1 ? short : apply("ne", 1, short, zeros(short.width));
}

/** Compares without the zeros that extend both. */
export function compareUnsigned(op: "eq" | "ult" | "ule", a: Expr, b: Expr): Expr {
  const width = Math.max(significant(a).width, significant(b).width);
  if (op === "eq" && width === 1 && b.op === "const") return b.value ? slice(a, 0, 1) : not(slice(a, 0, 1));
  return apply(op, 1, resize(a, width), resize(b, width));
}

export const equal = (a: Expr, b: Expr): Expr => compareUnsigned("eq", a, b);

export function shift(op: "shl" | "shr" | "sar", value: Expr, amount: Expr): Expr {
  const { width } = value;
  if (amount.op !== "const" || (value.op === "const" && !value.unknown))
    return apply(op, width, value, significant(amount));
  if (amount.value >= width && op !== "sar") return zeros(width);
  const by = amount.value >= width ? width - 1 : Number(amount.value);
  if (by === 0) return value;
  if (op === "shl") return cat([slice(value, 0, width - by), zeros(by)]);
  return resize(slice(value, by, width - by), width, op === "sar");
}

/** Raises to a power by squaring. A negative power is 0, unless the base is 1 or -1. */
export function power(base: Expr, exponent: Expr, baseSigned: boolean, exponentSigned: boolean): Expr {
  const { width } = base;
  const one = constExpr(width, 1n);
  const sign = (value: Expr): Expr => slice(value, value.width - 1, 1);
  let [result, square]: Expr[] = [one, base];
  for (let i = 0; i < significant(exponent).width; i++) {
    result = mux(slice(exponent, i, 1), apply("mul", width, result, square), result);
    square = apply("mul", width, square, square);
  }
  if (!exponentSigned) return result;
  const magnitude = baseSigned ? mux(sign(base), apply("sub", width, zeros(width), base), base) : base;
  return mux(and(sign(exponent), not(equal(magnitude, one))), zeros(width), result);
}

const MOST_TRIED_BITS = 10;
const tried = new WeakMap<Expr, boolean>();

/** Whether one bit is 1 whatever the signals are, as after `if (a) … else if (!a) …`. It tries small cases only. */
export function alwaysHolds(condition: Expr): boolean {
  if (condition.op === "const") return condition.value === 1n;
  if (!tried.has(condition)) tried.set(condition, holdsForAllInputs(condition));
  return tried.get(condition) as boolean;
}

function holdsForAllInputs(condition: Expr): boolean {
  const used = new Map<Net, bigint>();
  const root = operation("not", 1, condition);
  for (const expr of subexpressions([root])) {
    if (expr.op === "read") return false;
    for (const arg of expr.args) {
      const mask = expr.op === "slice" ? maskAt(expr.low, expr.width) : allOnes(arg.width);
      if (arg.op === "net") used.set(arg, (used.get(arg) ?? 0n) | mask);
    }
  }
  const bits = [...used].flatMap(([net, mask]) =>
    runsOf(mask).flatMap(({ low, width }) => Array.from({ length: width }, (_, i) => ({ net, at: low + i }))),
  );
  if (bits.length > MOST_TRIED_BITS) return false;
  for (let levels = 0; levels < 2 ** bits.length; levels++) {
    const net = (wanted: Net): bigint =>
      bits.reduce(
        (sum, bit, i) => (bit.net === wanted && (levels >> i) & 1 ? sum | maskAt(bit.at, 1) : sum),
        0n,
      );
    if (evaluate(root, { net, word: () => 0n })) return false;
  }
  return true;
}
