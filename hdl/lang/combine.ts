/** Functions that make one signal from several. */
import { indexBits } from "../netlist/bits.ts";
import { catExpr, constExpr, operation, sliceExpr } from "../netlist/expr.ts";
import { LIMITS } from "../netlist/limits.ts";
import type { Expr } from "../netlist/types.ts";
import {
  Bundled,
  buildShape,
  leafAt,
  type Shaped,
  type SignalOf,
  type Signals,
  type SourceOf,
  type Sources,
} from "./bundled.ts";
import type { Choice, Chosen, Option, Plain, Same, Written } from "./choice-types.ts";
import {
  checkedWidth,
  condition,
  describe,
  exprOf,
  isLiteral,
  operand,
  sizedOperand,
  Unsized,
} from "./operand.ts";
import { fail, report } from "./recorder.ts";
import { type Bundle, type Fields, type Shape, widthOf } from "./shape.ts";
import { type Operand, Signal } from "./signal.ts";
import { checkSourceFields } from "./warnings/names.ts";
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

/** A choice has the shape of its first option that has one, and none if all are plain numbers. */
function choose(op: "mux" | "select", selector: Expr, options: readonly unknown[]): unknown {
  const at = (width: number, leaves: readonly unknown[]): Expr => {
    const context = (): string => `each option of the ${op}() on ${describe(selector)}`;
    return { op, width, args: [selector, ...leaves.map((option) => operand(option, width, context))] };
  };
  const bundled = options.find((option) => option instanceof Bundled);
  if (bundled) {
    for (const option of options) checkSourceFields(Bundled.shapeOf(bundled), option);
    return buildShape(
      Bundled.shapeOf(bundled),
      (leaf, path) =>
        new Signal(
          at(
            widthOf(leaf),
            options.map((option) => leafAt(option, path)),
          ),
        ),
    );
  }
  const sized = options.map(exprOf).find((expr) => expr);
  return sized ? new Signal(at(sized.width, options)) : new Unsized((width) => at(width, options));
}

/** `test ? ifTrue : ifFalse`, for signals, numbers or bundles. */
export function mux<T extends Choice = Unsized>(
  test: Operand<1>,
  ifTrue: Option<T>,
  ifFalse: Option<Same<T>>,
): Chosen<T>;
/** With the width written out, as in `mux<8>(…)`. */
export function mux<W extends number, None extends [never] = Written>(
  test: Operand<1>,
  ifTrue: Operand<W>,
  ifFalse: Operand<W>,
  ...none: None
): Signal<W>;
/** With a bundle's fields written out. */
export function mux<F extends Fields, None extends [never] = Written>(
  test: Operand<1>,
  ifTrue: Sources<F>,
  ifFalse: Sources<F>,
  ...none: None
): Signals<F>;
/** With the shape written out. */
export function mux<S extends Shape, None extends [never] = Written>(
  test: Operand<1>,
  ifTrue: Shaped<S>,
  ifFalse: Shaped<S>,
  ...none: None
): SignalOf<S> & Shaped<S>;
export function mux(test: Operand<1>, ifTrue: unknown, ifFalse: unknown): unknown {
  return choose("mux", condition(test, "mux()"), [ifTrue, ifFalse]);
}

/** `options[index]`, and 0 past the last. The index is `indexBits(options.length)` bits wide. */
export function select<T extends Choice = Unsized>(index: Signal, options: readonly Option<T>[]): Chosen<T>;
/** With the width written out, as in `select<8>(…)`. */
export function select<W extends number, None extends [never] = Written>(
  index: Signal,
  options: readonly Operand<W>[],
  ...none: None
): Signal<W>;
/** With a bundle's fields written out. */
export function select<F extends Fields, None extends [never] = Written>(
  index: Signal,
  options: readonly Sources<F>[],
  ...none: None
): Signals<F>;
/** With the shape written out. */
export function select<S extends Shape, None extends [never] = Written>(
  index: Signal,
  options: readonly Shaped<S>[],
  ...none: None
): SignalOf<S> & Shaped<S>;
export function select(index: Signal, options: readonly unknown[]): unknown {
  if (options.length === 0) fail("bad value", "select() needs at least one option");
  if (isLiteral(index))
    report("bad value", () => "select() needs a signal as its index; a number can index the array itself");
  return choose(
    "select",
    operand(index, indexBits(options.length), () => `an index among ${options.length} options`),
    options,
  );
}

/** A bundle's fields as one vector, first field highest. */
export function pack<S extends Shape>(shape: S, source: NoInfer<SourceOf<S>>): Signal {
  const parts: Expr[] = [];
  checkSourceFields(shape, source);
  buildShape(shape, (leaf, path) =>
    parts.push(operand(leafAt(source, path), widthOf(leaf), () => `field ${path.join(".")} in pack()`)),
  );
  return new Signal(joined(parts, "pack()"));
}

/** A vector seen as a bundle, first field highest. */
export function unpack<F extends Fields>(shape: Bundle<F>, vector: Operand<number>): Signals<F>;
export function unpack<S extends Shape>(shape: S, vector: Operand<number>): SignalOf<S> & Shaped<S>;
export function unpack(shape: Shape, vector: Operand<number>): unknown {
  let low = checkedWidth(widthOf(shape), () => "unpack()");
  const whole = operand(vector, low, () => "unpack()");
  return buildShape(shape, (leaf) => {
    low -= widthOf(leaf);
    return new Signal(sliceExpr(whole, low, widthOf(leaf)));
  });
}

/** `[make(0), …, make(count - 1)]`: an array of ports, children or terms. */
export function times<T>(count: number, make: (index: number) => T): T[] {
  if (!Number.isInteger(count) || count < 0) fail("bad value", `times() needs a whole number, not ${count}`);
  if (count > LIMITS.designSize)
    fail("limit", `times(${count}) is over the limit of ${LIMITS.designSize} parts in a design`);
  return Array.from({ length: count }, (_, index) => make(index));
}
