/** The operators that take two operands: they check the second, and make the expression. */
import { indexBits } from "../netlist/bits.ts";
import { catExpr, constExpr, operation } from "../netlist/expr.ts";
import type { Expr, Operation, Operator } from "../netlist/types.ts";
import { checkedWidth, describe, exprOf, operand, type Signedness, sizedOperand } from "./operand.ts";
import { computed } from "./recorder.ts";
import { checkComparison, checkShift } from "./warnings/constant-results.ts";
import { checkEnumeration } from "./warnings/numbers.ts";

export function binary(op: Operator, left: Expr, right: unknown, sign: Signedness = "either"): Expr {
  const other = operand(right, left.width, () => `the operand beside ${describe(left)}`, sign);
  return computed(operation(op, left.width, left, other));
}

export function compare(op: Operator, left: Expr, right: unknown, sign: Signedness, swapped = false): Expr {
  const other = operand(right, left.width, () => `the comparison with ${describe(left)}`, sign);
  const comparison: Operation = swapped
    ? { op, width: 1, args: [other, left], swapped }
    : { op, width: 1, args: [left, other] };
  if (op === "eq" || op === "ne") checkEnumeration(left, other, "compared");
  checkComparison(comparison);
  return computed(comparison);
}

export function shift(op: Operator, value: Expr, amount: unknown): Expr {
  const context = (): string => `the shift of ${describe(value)}`;
  const by =
    typeof amount === "number"
      ? operand(amount, Number.isSafeInteger(amount) ? indexBits(amount + 1) : 1, context, "unsigned")
      : sizedOperand(amount, context);
  const shifted = operation(op, value.width, value, by);
  checkShift(shifted);
  return computed(shifted);
}

/** Extends `value` to a width that is at least its own. */
export function extended(value: Expr, width: number, sign: Signedness = "unsigned"): Expr {
  if (width === value.width) return value;
  if (sign === "signed") return operation("sext", width, value);
  return catExpr([constExpr(width - value.width, 0n), value]);
}

/** A sum, difference or product with room for every result. A number has the width of `left`. */
export function widening(op: "add" | "sub" | "mul", left: Expr, right: unknown, sign: Signedness): Expr {
  const context = (): string => `the operand beside ${describe(left)}`;
  const other = exprOf(right) ?? operand(right, left.width, context, sign);
  const width = op === "mul" ? left.width + other.width : Math.max(left.width, other.width) + 1;
  if (checkedWidth(width, () => `${op}Wide() of ${describe(left)}`) !== width) return constExpr(1, 0n);
  return computed(operation(op, width, extended(left, width, sign), extended(other, width, sign)));
}
