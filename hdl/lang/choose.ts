/** Multiplexers. Each takes signals, numbers or bundles. */
import { indexBits } from "../netlist/bits.ts";
import { constExpr, operation, sliceExpr } from "../netlist/expr.ts";
import type { Expr } from "../netlist/types.ts";
import { Bundled, buildShape, leavesOf } from "./bundled.ts";
import type { Choice, Chosen, Option, Same, Written } from "./choice-types.ts";
import { condition, describe, exprOf, isLiteral, operand, plural, Unsized } from "./operand.ts";
import { fail, report } from "./recorder.ts";
import { type Fields, type Shape, widthOf } from "./shape.ts";
import type { Shaped, SignalOf, Signals, Sources } from "./shaped-types.ts";
import { type Operand, Signal } from "./signal.ts";

/** A choice has the shape of its first option that has one, and none if all are plain numbers. */
function choose(
  options: readonly unknown[],
  what: () => string,
  among: (width: number, options: Expr[]) => Expr,
): unknown {
  const context = (): string => `each option of ${what()}`;
  const at = (width: number, leaves: readonly unknown[]): Expr =>
    among(
      width,
      leaves.map((option) => operand(option, width, context)),
    );
  const bundled = options.find((option) => option instanceof Bundled);
  if (bundled) {
    const shape = Bundled.shapeOf(bundled);
    const leaves = options.map((option) => leavesOf(shape, option));
    let next = 0;
    return buildShape(shape, (leaf) => {
      const index = next++;
      return new Signal(
        at(
          widthOf(leaf),
          leaves.map((option) => option[index]),
        ),
      );
    });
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
  const selector = condition(test, "mux()");
  return choose(
    [ifTrue, ifFalse],
    () => `the mux() on ${describe(selector)}`,
    (width, options) => operation("mux", width, selector, ...options),
  );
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
  const selector = operand(
    index,
    indexBits(options.length),
    () => `an index among ${options.length} options`,
  );
  return choose(
    options,
    () => `the select() on ${describe(selector)}`,
    (width, exprs) => ({ op: "select", width, args: [selector, ...exprs] }),
  );
}

/**
 * The `value` of the first choice whose `when` is 1, or `otherwise` if none is:
 * `prioritySelect([{ when: flush, value: 0 }, { when: jump, value: target }], next)`.
 */
export function prioritySelect<T extends Choice = Unsized>(
  choices: readonly { readonly when: Operand<1>; readonly value: Option<T> }[],
  otherwise: Option<Same<T>>,
): Chosen<T>;
export function prioritySelect(
  choices: readonly { readonly when: unknown; readonly value: unknown }[],
  otherwise: unknown,
): unknown {
  if (
    !Array.isArray(choices) ||
    !choices.every((each) => each instanceof Object && "when" in each && "value" in each)
  )
    fail(
      "misuse",
      "prioritySelect() takes a list of { when, value }, and then the value for when none holds",
    );
  const conditions = choices.map(({ when }) => condition(when, "prioritySelect()"));
  return choose(
    [...choices.map(({ value }) => value), otherwise],
    () => "prioritySelect()",
    (width, options) =>
      options.reduceRight((later, option, i) => operation("mux", width, conditions[i], option, later)),
  );
}

/**
 * `options[i]` where bit `i` of `oneHot` is the one that is 1, and 0 if none is. It is an AND-OR with no priority, so
 * several 1s give the OR of their options. `oneHot` has a bit for each option.
 */
export function oneHotSelect<T extends Choice = Unsized>(
  oneHot: Signal,
  options: readonly Option<T>[],
): Chosen<T>;
export function oneHotSelect(oneHot: Signal, options: readonly unknown[]): unknown {
  if (!Array.isArray(options) || options.length === 0)
    fail("bad value", "oneHotSelect() takes a signal, and a list with an option for each of its bits");
  const selector = operand(
    oneHot,
    options.length,
    () => `a one-hot choice among ${plural(options.length, "option")}`,
  );
  // What fromBits() has joined need not be taken apart again.
  const isJoined = selector.op === "cat" && selector.args.length === selector.width;
  const bits = isJoined ? selector.args.toReversed() : options.map((_, i) => sliceExpr(selector, i, 1));
  return choose(
    options,
    () => `the oneHotSelect() on ${describe(selector)}`,
    (width, exprs) =>
      exprs
        .map((option, i) =>
          width === 1
            ? operation("and", 1, bits[i], option)
            : operation("mux", width, bits[i], option, constExpr(width, 0n)),
        )
        .reduce((either, term) => operation("or", width, either, term)),
  );
}
