/** What an assignment to some of a signal's bits does to the whole of it. */
import { allOnes, indexBits } from "../netlist/bits.ts";
import { catExpr, constExpr, operation, sliceExpr } from "../netlist/expr.ts";
import type { Assign, Expr, Statement } from "../netlist/types.ts";
import { extended } from "./operators.ts";

/** Where a part lies in the signal that it was taken from: at a fixed bit, or at `index` times `stride`. */
export type Position = number | VariablePosition;

export interface VariablePosition {
  readonly index: Expr;
  readonly stride: number;
}

/** The bits from `low` up take `value`. */
export interface Update {
  readonly low: number;
  readonly value: Expr;
  /** If a signal picks the bits, it has a 1 for each that changes. `value` is 0 in the others. */
  readonly mask?: Expr;
  /** The mask's bits are alike in groups of this many. */
  readonly grain?: number;
  /** The same update as Verilog's `[offset +: width]` has it, where `guard` holds. Elsewhere nothing changes. */
  readonly select?: { readonly offset: Expr; readonly value: Expr; readonly guard?: Expr };
}

/** An assignment to some bits, which stands in a block only until `lowerParts` has run. */
export interface PartialAssign extends Assign {
  readonly update: Update;
}

export function isPartial(statement: Statement): statement is PartialAssign {
  return "update" in statement;
}

export function isWhole({ value, mask }: Update, width: number): boolean {
  return value.width === width && !mask;
}

function resized(value: Expr, width: number): Expr {
  return width < value.width ? sliceExpr(value, 0, width) : extended(value, width);
}

/** `value`, with `low` zeros below it. */
function raised(value: Expr, low: number): Expr {
  return low === 0 ? value : catExpr([value, constExpr(low, 0n)]);
}

/** The position of the part's lowest bit. */
export function offsetOf({ index, stride }: VariablePosition): Expr {
  const bits = stride === 1 ? 0 : indexBits(stride);
  if (2 ** bits === stride) return raised(index, bits);
  const width = index.width + bits;
  return operation("mul", width, extended(index, width), constExpr(width, BigInt(stride)));
}

/** The update as a Verilog part-select. There is none if the part can lie half outside, which Verilog's tools do not all take alike. */
function selectOf(value: Expr, position: VariablePosition, whole: number): Update["select"] {
  const { index, stride } = position;
  const inside = Math.floor((whole - value.width) / stride) + 1;
  const offset = resized(offsetOf(position), indexBits(whole));
  if (2 ** index.width <= inside) return { offset, value };
  if (inside * stride < whole) return undefined;
  return { offset, value, guard: operation("ult", 1, index, constExpr(index.width, BigInt(inside))) };
}

/** An update of a part of `width` bits, as one of the `whole` bits that the part was taken from. */
export function widened(update: Update, position: Position, width: number, whole: number): Update {
  if (typeof position === "number")
    return width === whole ? update : { ...update, low: update.low + position, select: undefined };
  const reach = Math.min(whole, (2 ** position.index.width - 1) * position.stride + width);
  const offset = offsetOf(position);
  const placed = (bits: Expr): Expr =>
    operation("shl", reach, extended(raised(bits, update.low), reach), offset);
  const { value, mask = constExpr(value.width, allOnes(value.width)) } = update;
  const isAll = isWhole(update, width);
  return {
    low: 0,
    value: placed(value),
    mask: placed(mask),
    grain: isAll && position.stride === width ? width : 1,
    select: isAll && width < whole ? selectOf(value, position, whole) : undefined,
  };
}

/** `before`, with the update made. */
export function updated(before: Expr, { low, value, mask }: Update): Expr {
  const { width } = value;
  const kept = mask && operation("and", width, sliceExpr(before, low, width), operation("not", width, mask));
  const top = low + width;
  return catExpr([
    ...(top < before.width ? [sliceExpr(before, top, before.width - top)] : []),
    kept ? operation("or", width, kept, value) : value,
    ...(low > 0 ? [sliceExpr(before, 0, low)] : []),
  ]);
}
