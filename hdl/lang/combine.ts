/** Functions that make one signal from several, and the reverse. */
import { catExpr, constExpr, operation, sliceExpr } from "../netlist/expr.ts";
import { LIMITS } from "../netlist/limits.ts";
import type { Expr } from "../netlist/types.ts";
import { Bundled, buildShape, leavesOf } from "./bundled.ts";
import type { Option, Plain, Same, Sized } from "./choice-types.ts";
import { checkedWidth, condition, exprOf, operand, sizedOperand } from "./operand.ts";
import { fail } from "./recorder.ts";
import { type Bundle, type Fields, layoutOf, type Shape, widthOf } from "./shape.ts";
import type { Shaped, SignalOf, Signals, SourceOf } from "./shaped-types.ts";
import { type Operand, Signal } from "./signal.ts";
import type { Sum } from "./widths.ts";

/** Gives a width to a number, or to a choice among numbers. */
export function constant<W extends number>(width: W, value: Plain): Signal<W> {
  const context = (): string => "a constant";
  return new Signal(operand(value, checkedWidth(width, context), context));
}

type WidthsOf<Parts> = { [I in keyof Parts]: Parts[I] extends Signal<infer W> ? W : number };

function joined(parts: readonly Expr[], what: string): Expr {
  const width = parts.reduce((sum, part) => sum + part.width, 0);
  return checkedWidth(width, () => what) === width ? catExpr(parts) : constExpr(1, 0n);
}

/** Concatenates, first part highest, like Verilog's `{a, b}`. */
export function cat<Parts extends readonly Signal[]>(...parts: Parts): Signal<Sum<WidthsOf<Parts>>> {
  return new Signal(
    joined(
      parts.map((part) => sizedOperand(part, () => "a part of cat()")),
      "cat()",
    ),
  );
}

/** A vector whose bit i is `bits[i]`: the inverse of `signal.bits()`. */
export function fromBits(bits: readonly Operand<1>[]): Signal {
  return new Signal(
    joined(bits.map((bit, i) => operand(bit, 1, () => `bit ${i} of fromBits()`)).reverse(), "fromBits()"),
  );
}

function reduced(op: "and" | "or", terms: readonly Operand<1>[], what: string): Signal<1> {
  const exprs = terms.map((term) => condition(term, what));
  if (exprs.length === 0) return constant(1, op === "and" ? 1 : 0);
  return new Signal(exprs.reduce((sofar, term) => operation(op, 1, sofar, term)));
}

/** Whether every condition holds; 1 for none. */
export function allOf(...conditions: readonly Operand<1>[]): Signal<1> {
  return reduced("and", conditions, "allOf()");
}

/** Whether any condition holds; 0 for none. */
export function anyOf(...conditions: readonly Operand<1>[]): Signal<1> {
  return reduced("or", conditions, "anyOf()");
}

/** Whether two bundles or arrays agree in every field. The second may be an object with those fields, or 0. */
export function equal<T extends Sized>(a: Option<T>, b: Option<Same<T>>): Signal<1>;
export function equal(a: unknown, b: unknown): Signal<1> {
  const bundled = [a, b].find((each) => each instanceof Bundled);
  const shape = bundled ? Bundled.shapeOf(bundled) : (exprOf(a) ?? sizedOperand(b, () => "equal()")).width;
  const [left, right] = [a, b].map((each) => operandsOf(shape, each, "equal()"));
  const fields = left.map((field, i) => operation("eq", 1, field, right[i]));
  return new Signal(fields.reduce((sofar, field) => operation("and", 1, sofar, field)));
}

function operandsOf(shape: Shape, source: unknown, what: string): Expr[] {
  const leaves = leavesOf(shape, source);
  return layoutOf(shape).map((leaf, i) =>
    operand(leaves[i], widthOf(leaf.shape), () =>
      leaf.path.length > 0 ? `field ${leaf.path.join(".")} in ${what}` : what,
    ),
  );
}

/** @internal `what` names the place in a message. */
export function packed(shape: Shape, source: unknown, what: string): Expr {
  const parts = operandsOf(shape, source, what);
  const placed = layoutOf(shape).map(({ low }, i) => ({ low, part: parts[i] }));
  return joined(
    placed.sort((a, b) => b.low - a.low).map(({ part }) => part),
    what,
  );
}

/** A bundle's fields as one vector, first field highest. Of an array, element 0 is lowest. */
export function pack<S extends Shape>(shape: S, source: NoInfer<SourceOf<S>>): Signal {
  return new Signal(packed(shape, source, "pack()"));
}

/** A vector seen as a bundle, first field highest, or as an array, element 0 lowest. */
export function unpack<F extends Fields>(shape: Bundle<F>, vector: Operand<number>): Signals<F>;
export function unpack<S extends Shape>(shape: S, vector: Operand<number>): SignalOf<S> & Shaped<S>;
export function unpack(shape: Shape, vector: Operand<number>): unknown {
  const width = checkedWidth(widthOf(shape), () => "unpack()");
  const whole = operand(vector, width, () => "unpack()");
  const leaves = layoutOf(shape).reverse();
  return buildShape(shape, (leaf) => new Signal(sliceExpr(whole, leaves.pop()?.low ?? 0, widthOf(leaf))));
}

/** `[make(0), …, make(count - 1)]`: an array of ports, children or terms. */
export function times<T>(count: number, make: (index: number) => T): T[] {
  if (!Number.isInteger(count) || count < 0) fail("bad value", `times() needs a whole number, not ${count}`);
  if (count > LIMITS.designSize)
    fail("limit", `times(${count}) is over the limit of ${LIMITS.designSize} parts in a design`);
  return Array.from({ length: count }, (_, index) => make(index));
}
