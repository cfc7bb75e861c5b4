/** Constructors for expressions. They trust their caller: widths are checked in `lang/`. */
import type { Const, Expr, Memory, Operator, Read } from "./types.ts";

const NO_ARGS: readonly Expr[] = [];

export function constExpr(width: number, value: bigint): Const {
  return { op: "const", width, args: NO_ARGS, value: BigInt.asUintN(width, value) };
}

export function operation(op: Operator, width: number, ...args: Expr[]): Expr {
  return { op, width, args };
}

export function sliceExpr(source: Expr, low: number, width: number): Expr {
  if (width === source.width) return source;
  if (source.op === "const") return constExpr(width, source.value >> BigInt(low));
  if (source.op === "slice") return { op: "slice", width, args: source.args, low: source.low + low };
  return { op: "slice", width, args: [source], low };
}

/** The first part is the most significant. */
export function catExpr(parts: readonly Expr[]): Expr {
  if (parts.length === 1) return parts[0];
  return { op: "cat", width: parts.reduce((sum, part) => sum + part.width, 0), args: parts };
}

export function readExpr(memory: Memory, address: Expr): Read {
  return { op: "read", width: memory.width, args: [address], memory };
}
