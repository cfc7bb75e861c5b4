/** Builds expressions, folding constants and wiring as it goes. Unrolled loops and parameters rely on that. */

import { allOnes } from "../../../netlist/bits.ts";
import { applyOperator, evaluate } from "../../../netlist/evaluate.ts";
import { catExpr, constExpr, operation, sliceExpr } from "../../../netlist/expr.ts";
import { zeros } from "../../../netlist/gates.ts";
import type { Const, Expr, Net, Operation, Operator, Origin } from "../../../netlist/types.ts";
import { subexpressions } from "../../../netlist/walk.ts";

export const FALSE: Expr = constExpr(1, 0n);
export const TRUE: Expr = constExpr(1, 1n);

export const isZero = (expr: Expr): boolean => expr.op === "const" && expr.value === 0n;
export const isOnes = (expr: Expr): boolean => expr.op === "const" && expr.value === allOnes(expr.width);

/** Zeros that stand for X. */
export function unknown(width: number, origin: Origin): Const {
  return withUnknown(constExpr(width, 0n), -1n, { origin });
}

export const unknownMask = (expr: Expr): bigint => (expr.op === "const" && expr.unknown?.mask) || 0n;
const isKnownZero = (expr: Expr): boolean => isZero(expr) && !unknownMask(expr);
const isKnownOnes = (expr: Expr): boolean => isOnes(expr) && !unknownMask(expr);

/** The constant, with the X or the z of `source` at `mask`. */
export function withUnknown(
  known: Const,
  mask: bigint,
  source: Omit<NonNullable<Const["unknown"]>, "mask"> | undefined,
): Const {
  const kept = mask && BigInt.asUintN(known.width, mask);
  return kept && source ? { ...known, unknown: { ...source, mask: kept } } : known;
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
  if (a.op === "const" && b.op === "const") return a.value === b.value && unknownMask(a) === unknownMask(b);
  return a.op === "slice" && b.op === "slice" && a.low === b.low && a.args[0] === b.args[0];
}

export function slice(source: Expr, low: number, width: number): Expr {
  if (width === source.width) return source;
  if (source.op === "const")
    return withUnknown(
      sliceExpr(source, low, width) as Const,
      unknownMask(source) >> BigInt(low),
      source.unknown,
    );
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
      joined[joined.length - 1] = withUnknown(
        constExpr(width, (high.value << BigInt(part.width)) | part.value),
        (unknownMask(high) << BigInt(part.width)) | unknownMask(part),
        high.unknown ?? part.unknown,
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
    return withUnknown(
      constExpr(width, signed ? BigInt.asIntN(value.width, value.value) : value.value),
      signed ? BigInt.asIntN(value.width, unknownMask(value)) : unknownMask(value),
      value.unknown,
    );
  if (!signed) return cat([zeros(width - value.width), value]);
  return operation("sext", width, value.op === "sext" ? value.args[0] : value);
}

/** Gives the value without the zeros that extend it. */
export function significant(value: Expr): Expr {
  if (value.op === "const") return slice(value, 0, (value.value | unknownMask(value)).toString(2).length);
  return value.op === "cat" && isKnownZero(value.args[0]) ? cat(value.args.slice(1)) : value;
}

export function apply(op: Operator, width: number, ...args: Expr[]): Expr {
  const expr = operation(op, width, ...args) as Operation;
  const values = args.flatMap((arg) => (arg.op === "const" ? arg.value : []));
  if (values.length < args.length) return expr;
  const result = constExpr(width, applyOperator(expr, values));
  const source = (args.find(unknownMask) as Const | undefined)?.unknown;
  if (!source) return result;
  const [a, b = 0n] = args.map(unknownMask);
  if (op === "and") return withUnknown(result, (a | b) & (a | values[0]) & (b | values[1]), source);
  if (op === "or") return withUnknown(result, (a | b) & (a | ~values[0]) & (b | ~values[1]), source);
  return withUnknown(result, op === "not" || op === "xor" ? a | b : -1n, source);
}

export function not(value: Expr): Expr {
  return value.op === "not" ? value.args[0] : apply("not", value.width, value);
}

export function and(a: Expr, b: Expr): Expr {
  if (isKnownZero(a) || isKnownOnes(b)) return a;
  return isKnownZero(b) || isKnownOnes(a) ? b : apply("and", a.width, a, b);
}

export function or(a: Expr, b: Expr): Expr {
  if (isKnownOnes(a) || isKnownZero(b)) return a;
  return isKnownOnes(b) || isKnownZero(a) ? b : apply("or", a.width, a, b);
}

export function mux(condition: Expr, a: Expr, b: Expr): Expr {
  if (condition.op === "const") return condition.value ? a : b;
  if (same(a, b)) return a;
  if (unknownMask(a) || unknownMask(b)) return operation("mux", a.width, condition, a, b);
  if (a.width === 1 && a.op === "const") return a.value ? or(condition, b) : and(not(condition), b);
  if (a.width === 1 && isZero(b)) return and(condition, a);
  return operation("mux", a.width, condition, a, b);
}

/** The value after a branch. Unlike `?:`, that takes `b` if the condition is X. */
export function afterBranch(condition: Expr, a: Expr, b: Expr): Expr {
  if (condition.op === "const" || same(a, b)) return mux(condition, a, b);
  return { op: "mux", width: a.width, args: [condition, a, b], ifUnknown: 0 };
}

/** The same for a value that is itself only ever the condition of a branch. */
export function conditionAfter(condition: Expr, a: Expr, b: Expr): Expr {
  return isZero(b) ? and(condition, a) : isOnes(a) ? or(condition, b) : afterBranch(condition, a, b);
}

/** One bit, with 1 in the place of an X. */
export function orUnknown(bit: Expr): Expr {
  if (bit.op === "const") return bit.unknown ? TRUE : bit;
  return { op: "or", width: 1, args: [bit, FALSE], ifUnknown: 1 };
}

/** The value, with 0 in the place of each X. */
export function withoutUnknown(value: Expr): Expr {
  const { width } = value;
  if (value.op === "const") return constExpr(width, value.value & ~unknownMask(value));
  return { op: "or", width, args: [value, zeros(width)], ifUnknown: 0 };
}

/** One bit that is 0, unless the value has an X. Then it is X too. */
export function doubtOf(value: Expr): Expr {
  return value.op === "const" && !value.unknown ? FALSE : operation("ne", 1, value, value);
}

/** `===` */
export function identical(a: Expr, b: Expr): Expr {
  if (a.op === "const" && b.op === "const") return same(a, b) ? TRUE : FALSE;
  return { op: "eq", width: 1, args: [a, b], isIdentity: true };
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
  if (amount.op !== "const" || (value.op === "const" && !value.unknown) || amount.unknown)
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
  const magnitude = baseSigned ? mux(sign(base), apply("sub", width, zeros(width), base), base) : base;
  if (exponentSigned) result = mux(and(sign(exponent), not(equal(magnitude, one))), zeros(width), result);
  // As with all arithmetic, one X makes every bit X.
  const doubt = doubtOf(cat([base, exponent]));
  return isZero(doubt) ? result : apply("add", width, result, resize(doubt, width));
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
