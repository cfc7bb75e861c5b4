/** Integer expressions over numbers, labels and constants, with C's operators. */
import { type Cursor, startsSignedOperand } from "./cursor.ts";
import { fail, type Place } from "./diagnostics.ts";
import type { Token } from "./lexer.ts";
import { LIMITS } from "./limits.ts";

export type Name = Place & { readonly text: string };

type Step =
  | number
  | Name
  | { readonly unary: (value: number) => number }
  | { readonly binary: (left: number, right: number) => number };

export interface Expression {
  readonly place: Place;
  /** In postfix order, so that a long sum needs no recursion. */
  readonly steps: readonly Step[];
}

const UNARY = new Map<string, (value: number) => number>([
  ["-", (value) => 0 - value],
  ["+", (value) => value],
  ["~", (value) => ~value],
]);

/** The binary operators, each with its precedence. */
const BINARY = new Map<string, [number, (left: number, right: number) => number]>([
  ["|", [1, (a, b) => a | b]],
  ["^", [2, (a, b) => a ^ b]],
  ["&", [3, (a, b) => a & b]],
  ["<<", [4, (a, b) => Math.trunc(a * 2 ** b)]],
  [">>", [4, (a, b) => Math.floor(a / 2 ** b)]],
  ["+", [5, (a, b) => a + b]],
  ["-", [5, (a, b) => a - b]],
  ["*", [6, (a, b) => a * b]],
  ["/", [6, (a, b) => Math.trunc(a / b)]],
  ["%", [6, (a, b) => a % b]],
]);

/** In a `list` of values, commas are optional, so `a -4` is two values. Elsewhere only `1 -4` is. */
export function parseExpression(cursor: Cursor, { list = false } = {}): Expression {
  const place = cursor.place;
  const steps: Step[] = [];
  let last: Token | undefined;

  const term = (depth: number, enclosed: boolean): void => {
    if (depth > LIMITS.expressionDepth)
      fail(place, `this expression is nested deeper than the limit of ${LIMITS.expressionDepth}`);
    const token = cursor.peek();
    const unary = UNARY.get(token?.text ?? "");
    if (!(unary || token?.text === "(" || token?.kind === "number" || token?.kind === "name"))
      cursor.unexpected("a number or a label");
    last = cursor.next("a value");
    if (unary) {
      term(depth + 1, enclosed);
      steps.push({ unary });
    } else if (last.text === "(") {
      chain(1, depth + 1, true);
      cursor.expect(")");
    } else steps.push(last.kind === "number" ? last.value : last);
  };

  const chain = (loosest: number, depth: number, enclosed: boolean): void => {
    term(depth, enclosed);
    for (;;) {
      const [binding, binary] = BINARY.get(cursor.peek()?.text ?? "") ?? [0];
      if (!binary || binding < loosest) return;
      const mayEnd = !enclosed && (list || last?.kind === "number");
      if (mayEnd && startsSignedOperand(cursor.peek(), cursor.peek(1))) return;
      cursor.next("an operator");
      chain(binding + 1, depth, enclosed);
      steps.push({ binary });
    }
  };

  chain(1, 0, false);
  return { place, steps };
}

const REAL = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$|^(Infinity|NaN)$/i;

/** A floating-point number with its sign, if one comes next. A decimal integer of any size is one too. */
export function parseReal(cursor: Cursor): number | undefined {
  const sign = ["-", "+"].find((text) => text === cursor.peek()?.text);
  const text = cursor.peek(sign ? 1 : 0)?.text ?? "";
  if (!REAL.test(text) || (Number.isNaN(Number(text)) && text !== "NaN")) return undefined;
  if (sign) cursor.take(sign);
  cursor.take(text);
  return sign === "-" ? -Number(text) : Number(text);
}

/** An expression that is one number, or one label. */
export function expressionOf(value: number | string, place: Place): Expression {
  return { place, steps: [typeof value === "number" ? value : { ...place, text: value }] };
}

/** `unary` applied to the expression's value, once that is known. */
export function mapExpression({ place, steps }: Expression, unary: (value: number) => number): Expression {
  return { place, steps: [...steps, { unary }] };
}

export function namesIn({ steps }: Expression): Name[] {
  return steps.filter((step) => typeof step === "object" && "text" in step);
}

/** Undefined if `lookUp` does not know one of the names. */
export function evaluate(
  { place, steps }: Expression,
  lookUp: (name: Name) => number | undefined,
): number | undefined {
  const stack: number[] = [];
  const pop = (): number => stack.pop() ?? 0;
  for (const step of steps) {
    let value: number | undefined;
    if (typeof step === "number") value = step;
    else if ("unary" in step) value = step.unary(pop());
    else if ("binary" in step) {
      const right = pop();
      value = step.binary(pop(), right);
      if (right === 0 && !Number.isFinite(value)) fail(place, "this expression divides by zero");
    } else value = lookUp(step);
    if (value === undefined) return undefined;
    if (!(Math.abs(value) < 2 ** 32)) fail(place, "this value does not fit in 32 bits");
    stack.push(value);
  }
  const value = pop();
  return value < -(2 ** 31) ? fail(place, `${value} does not fit in 32 bits`) : value + 0;
}

/** `value`, which must be from `least` to `most`. `what` names it in the message: "a shift distance". */
export function inRange(value: number, least: number, most: number, place: Place, what: string): number {
  return value >= least && value <= most
    ? value
    : fail(place, `${what} must be from ${least} to ${most}, not ${value}`);
}
