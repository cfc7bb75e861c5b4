/** Turns what the user passes (a signal, a number, a choice of numbers) into an expression of a known width. */
import { fits } from "../netlist/bits.ts";
import { constExpr } from "../netlist/expr.ts";
import { LIMITS } from "../netlist/limits.ts";
import type { Literal } from "../netlist/probe.ts";
import type { Expr } from "../netlist/types.ts";
import { pathOf, subexpressions } from "../netlist/walk.ts";
import { report, warn } from "./recorder.ts";
import { overflowFault } from "./warnings/numbers.ts";

/** A choice among plain numbers, such as `mux(c, 1, 2)`. Like a number, it takes its width from where it is used. */
export class Unsized {
  declare protected readonly unsized: true;
  /** @internal */
  readonly at: (width: number) => Expr;

  /** @internal */
  constructor(at: (width: number) => Expr) {
    this.at = at;
  }
}

export function isLiteral(value: unknown): value is Literal {
  return typeof value === "number" || typeof value === "bigint" || typeof value === "boolean";
}

export function exprOf(value: unknown): Expr | undefined {
  return (value as { expr?: Expr } | null | undefined)?.expr?.op ? (value as { expr: Expr }).expr : undefined;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Names an expression in a message. */
export function describe(expr: Expr): string {
  if (expr.op === "net") return pathOf(expr);
  if (expr.op === "const") return `the constant ${expr.value}`;
  if (expr.op === "read") return `a word of ${pathOf(expr.memory)}`;
  const [source] = expr.args;
  if (expr.op === "slice" && source.op === "net")
    return `${pathOf(source)}[${expr.low + expr.width - 1}:${expr.low}]`;
  const net = [...subexpressions([expr])].find((part) => part.op === "net");
  return net ? `an expression of ${pathOf(net)}` : "an expression";
}

export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return "an array";
  const expr = exprOf(value);
  if (expr) return `the signal ${describe(expr)}`;
  if (typeof value === "function") return "a function (is a call's `()` missing?)";
  return typeof value === "object" && value !== null ? "a bundle or other object" : String(value);
}

/** What is wrong with a width, if anything. */
export function widthFault(width: unknown): string | undefined {
  if (typeof width !== "number" || !Number.isInteger(width) || width < 1) {
    return `a width is a whole number from 1 up, not ${describeValue(width)}`;
  }
  return width > LIMITS.signalWidth ? `${width} bits is over the limit of ${LIMITS.signalWidth}` : undefined;
}

/** The width, or 1 after reporting why it is none. */
export function checkedWidth(width: number, context: () => string): number {
  const fault = widthFault(width);
  if (fault) report("bad value", () => `${context()}: ${fault}`);
  return fault ? 1 : width;
}

/** Which numbers suit an operand: comparisons and division care about the sign, and the rest do not. */
export type Signedness = "signed" | "unsigned" | "either";

/** What is wrong with a literal for this width, if anything. */
export function literalFault(value: unknown, width: number, sign: Signedness = "either"): string | undefined {
  if (!isLiteral(value)) return `expected a signal or a number, not ${describeValue(value)}`;
  if (typeof value === "number" && !Number.isSafeInteger(value)) {
    return Number.isInteger(value)
      ? `${value} is not exact as a number; write a bigint`
      : `${value} is not a whole number`;
  }
  const exact = BigInt(value);
  const suits =
    sign === "signed"
      ? BigInt.asIntN(width, exact) === exact
      : fits(exact, width) && (sign === "either" || exact >= 0n);
  return suits
    ? undefined
    : `${value} does not fit in ${plural(width, sign === "either" ? "bit" : `${sign} bit`)}`;
}

/** `!en` and `a === b` are false whatever the signals carry, so a boolean is more often a slip than a constant. */
const BOOLEAN_FAULT =
  "this is a JavaScript boolean; on signals write not() for ! and eq() for ===, and for a parameter, Number(flag)";

/** `context` names the place that needs this width, such as "Top.sum". */
export function operand(
  value: unknown,
  width: number,
  context: () => string,
  sign: Signedness = "either",
): Expr {
  if (value instanceof Unsized) return value.at(width);
  const expr = exprOf(value);
  if (expr?.width === width) return expr;
  if (expr) {
    const hint = expr.width < width ? "zeroExtend or signExtend" : "slice";
    report(
      "width mismatch",
      () =>
        `${context()} needs ${plural(width, "bit")}, but ${describe(expr)} has ${expr.width}; use ${hint}`,
    );
    return constExpr(width, 0n);
  }
  const fault = typeof value === "boolean" ? BOOLEAN_FAULT : literalFault(value, width, sign);
  if (fault) report("bad value", () => `${context()}: ${fault}`);
  const overflow = sign === "either" && overflowFault(value, width);
  if (overflow) warn("32-bit arithmetic", () => `${context()}: ${overflow}`);
  return constExpr(width, fault ? 0n : BigInt(value as Literal));
}

/** The expression for an operand that may have any width, but cannot be a bare number. */
export function sizedOperand(value: unknown, context: () => string): Expr {
  const expr = exprOf(value);
  if (expr) return expr;
  const fault =
    isLiteral(value) || value instanceof Unsized
      ? "a plain number has no width here; write constant(width, value)"
      : `expected a signal, not ${describeValue(value)}`;
  report("bad value", () => `${context()}: ${fault}`);
  return constExpr(1, 0n);
}

export function condition(value: unknown, what: string): Expr {
  const expr = exprOf(value);
  if (!expr || expr.width === 1) return operand(value, 1, () => `the condition of ${what}`);
  report(
    "width mismatch",
    () =>
      `the condition of ${what} needs 1 bit, but ${describe(expr)} has ${expr.width}; use any() or a comparison`,
  );
  return constExpr(1, 0n);
}
