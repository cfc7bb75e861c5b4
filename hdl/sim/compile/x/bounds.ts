/** A value with unknown bits as two values without: the least and the greatest that it could be. The rules are `sim/logic.ts`'s. */

import { operation, sliceExpr } from "../../../netlist/expr.ts";
import { and, mux, not, ones, or, xor, zeros } from "../../../netlist/gates.ts";
import type { Expr, Operation } from "../../../netlist/types.ts";

/** An X is 0 in `low` and 1 in `high`. They are one expression if the value is never X, which then costs nothing more. */
export interface Bounds {
  readonly low: Expr;
  readonly high: Expr;
  /** The bits in which they differ, if that is at hand. */
  readonly mask?: Expr;
}

export function known(value: Expr): Bounds {
  return { low: value, high: value };
}

export function isKnown({ low, high }: Bounds): boolean {
  return low === high;
}

export function stored(low: Expr, mask: Expr): Bounds {
  return { low, high: or(low, mask), mask };
}

/** A 1 for each bit that is X. */
export function maskOf(value: Bounds): Expr {
  return isKnown(value) ? zeros(value.low.width) : (value.mask ?? xor(value.low, value.high));
}

/** One bit: whether any of these has an X. */
export function hasUnknown(...values: readonly Bounds[]): Expr {
  return values
    .filter((value) => !isKnown(value))
    .reduce(
      (any, { low, high, mask }) => or(any, operation("ne", 1, mask ?? low, mask ? zeros(mask.width) : high)),
      zeros(1),
    );
}

/** For an operation that never lowers a bit of its result when a bit of an operand rises. */
export function onEach(values: readonly Bounds[], make: (operands: Expr[]) => Expr): Bounds {
  const low = make(values.map((value) => value.low));
  return values.every(isKnown) ? known(low) : { low, high: make(values.map((value) => value.high)) };
}

/** For an operation that only moves bits. */
export function moved(values: readonly Bounds[], make: (operands: Expr[]) => Expr): Bounds {
  const low = make(values.map((value) => value.low));
  return values.every(isKnown) ? known(low) : stored(low, make(values.map(maskOf)));
}

/** `value`, or all X if one of `operands` has any. */
export function unlessUnknown(operands: readonly Bounds[], value: Bounds): Bounds {
  if (operands.every(isKnown)) return value;
  const { width } = value.low;
  const unknown = hasUnknown(...operands);
  const [high, mask] = [value.high, maskOf(value)].map((bits) => mux(unknown, ones(width), bits));
  return { low: mux(unknown, zeros(width), value.low), high, mask };
}

export function inverse(value: Bounds): Bounds {
  return isKnown(value) ? known(not(value.low)) : { low: not(value.high), high: not(value.low) };
}

export function sliced(value: Bounds, low: number, width: number): Bounds {
  return moved([value], ([source]) => sliceExpr(source, low, width));
}

/** The unknown bits of either, and the bits in which they may differ. */
function difference(a: Bounds, b: Bounds): { unknown: Expr; possible: Expr } {
  const unknown = or(maskOf(a), maskOf(b));
  return { unknown, possible: or(xor(a.low, b.low), unknown) };
}

export function equal(a: Bounds, b: Bounds): Bounds {
  if (isKnown(a) && isKnown(b)) return known(operation("eq", 1, a.low, b.low));
  const { unknown, possible } = difference(a, b);
  return {
    low: operation("eq", 1, possible, zeros(possible.width)),
    high: operation("eq", 1, possible, unknown),
  };
}

/** Each side is read under a condition of its own, so that the compiler can skip the one that is ruled out. */
export function either(test: Bounds, a: Bounds, b: Bounds): Bounds {
  if (a === b) return a;
  if (isKnown(test)) return moved([a, b], ([first, second]) => mux(test.low, first, second));
  const [none, all] = [zeros(a.low.width), ones(a.low.width)];
  return {
    low: and(mux(test.high, a.low, all), mux(test.low, all, b.low)),
    high: or(mux(test.high, a.high, none), mux(test.low, none, b.high)),
  };
}

/** Applies any operator but `select` to operands of which some may have an X. */
export function operate(expr: Operation, args: readonly Bounds[]): Bounds {
  const [a, b, c] = args;
  const applied = (operands: Expr[]): Expr => ({ ...expr, args: operands });
  switch (expr.op) {
    case "not":
      return inverse(a);
    case "and":
    case "or":
      return onEach(args, applied);
    case "cat":
    case "sext":
      return moved(args, applied);
    case "xor": {
      const { unknown, possible } = difference(a, b);
      return { low: xor(possible, unknown), high: possible, mask: unknown };
    }
    case "eq":
      return equal(a, b);
    case "ne":
      return inverse(equal(a, b));
    case "mux":
      return either(a, b, c);
    case "shl":
    case "shr":
    case "sar":
      return unlessUnknown(
        [b],
        moved([a], ([value]) => applied([value, b.low])),
      );
    default:
      return unlessUnknown(args, known(applied(args.map(({ low }) => low))));
  }
}
