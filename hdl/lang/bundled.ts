/** Signals in the shape of a bundle: an object with one property for each field. An array's fields are its indices. */
import type { Literal } from "../netlist/probe.ts";
import type { Reg, Wire } from "./driven.ts";
import { indexAmong, picked } from "./indexing.ts";
import { describe, describeValue, exprOf, plural } from "./operand.ts";
import { here, withOrigin } from "./origin.ts";
import { fail, report } from "./recorder.ts";
import { type ArrayShape, Bundle, type EnumShape, type Fields, NumberedBundle, type Shape } from "./shape.ts";
import type { Operand, Signal } from "./signal.ts";
import { checkSourceFields, noteFieldNames } from "./warnings/names.ts";
import type { Value } from "./widths.ts";

interface Kinds<W extends number, F extends Fields> {
  signal: [Signal<W>, Signals<F>];
  wire: [Wire<W>, Wires<F>];
  reg: [Reg<W>, Regs<F>];
  source: [Operand<W>, Sources<F>];
  value: [Value<W>, Values<F>];
  literal: [Literal, Literals<F> | 0];
}

interface ArrayKinds<E extends Shape, N extends number> {
  signal: SignalArray<E, N>;
  wire: WireArray<E, N>;
  reg: RegisterArray<E, N>;
  source: SourceArray<E, N>;
  value: ValueArray<E>;
  literal: LiteralArray<E>;
}

// Only within an alias does TypeScript put off working out the elements, which may be arrays without end.
type SignalArray<E extends Shape, N extends number> = Elements<Of<E, "signal">> & ArrayValued<E, N>;
type WireArray<E extends Shape, N extends number> = Elements<Of<E, "wire">> &
  ArrayValued<E, N> &
  Assignable<SourceArray<E, N>>;
type RegisterArray<E extends Shape, N extends number> = Elements<Of<E, "reg">> &
  ArrayValued<E, N> &
  Clocked<SourceArray<E, N>>;
type SourceArray<E extends Shape, N extends number> =
  readonly (Of<E, "source"> | OfWidth<E>)[] | Shaped<ArrayShape<E, N>> | 0;
type ValueArray<E> = Of<E, "value">[];
type LiteralArray<E> = readonly Of<E, "literal">[] | 0;

type Of<S, Kind extends keyof Kinds<number, Fields>> = S extends number
  ? Kinds<S, Fields>[Kind][0]
  : S extends EnumShape<infer W>
    ? Kinds<W, Fields>[Kind][0]
    : S extends Bundle<infer F>
      ? Kinds<number, F>[Kind][1]
      : S extends ArrayShape<infer E, infer N>
        ? ArrayKinds<E, N>[Kind]
        : unknown;

// These are classes so that spreading a bundle copies its fields alone, in the types as at run time.
declare class Shaped<S> {
  protected readonly shape: S;
  protected readonly choosesAs: Shaped<S>;
}
declare class Valued<F extends Fields> extends Shaped<Bundle<F>> {
  /** In a testbench: all fields at once. Setting it changes only the fields given. */
  get value(): Values<F>;
  set value(value: Literals<F> | 0);
}
declare class ArrayValued<E extends Shape, N extends number> extends Shaped<ArrayShape<E, N>> {
  /** The number of elements. */
  get length(): N;
  /** In a testbench: all elements at once. */
  get value(): ValueArray<E>;
  set value(value: LiteralArray<E>);
}
declare class Elements<Element> {
  readonly [index: number]: Element;
  /** The element that a signal picks. Past the end, it reads 0 and ignores what it is given. */
  at(index: Operand<number>): Element;
  /** Calls `callback` for each element, from index 0, and gives the results as an array. */
  map<T>(callback: (element: Element, index: number) => T): T[];
  /** Calls `callback` for each element, from index 0. */
  forEach(callback: (element: Element, index: number) => void): void;
  [Symbol.iterator](): Iterator<Element>;
}
declare class Assignable<Source> {
  /** Drives every field from the field of the same name; 0 clears them all. */
  assign(source: Source): void;
}
declare class Clocked<Source> {
  /** Loads every field from the field of the same name; 0 clears them all. */
  next(source: Source): void;
}

export type Values<F extends Fields> = { -readonly [K in keyof F]: Of<F[K], "value"> };
export type Literals<F extends Fields> = { readonly [K in keyof F]?: Of<F[K], "literal"> };
/** What can drive a bundle: anything that has its fields, or 0. */
export type Sources<F extends Fields> =
  { readonly [K in keyof F]: Of<F[K], "source"> | OfWidth<F[K]> } | Shaped<Bundle<F>> | 0;
/** `Of` is never worked out for a width that is a module's type parameter, but this is. */
type OfWidth<W> = Signal<W & number> | 0;

export type Signals<F extends Fields> = { readonly [K in keyof F]: Of<F[K], "signal"> } & Valued<F>;
export type Wires<F extends Fields> = { readonly [K in keyof F]: Of<F[K], "wire"> } & Valued<F> &
  Assignable<Sources<F>>;
export type Regs<F extends Fields> = { readonly [K in keyof F]: Of<F[K], "reg"> } & Valued<F> &
  Clocked<Sources<F>>;

/** A signal of shape `S`: `SignalOf<typeof Cdb>`. These also work where `S` is a module's type parameter. */
export type SignalOf<S extends Shape> = S extends Bundle<infer F> ? Signals<F> : Of<S, "signal">;
/** A wire of shape `S`, which is driven with `assign`. */
export type WireOf<S extends Shape> = Of<S, "wire"> & Shaped<S> & Assignable<Shaped<S> | 0>;
/** A register of shape `S`, which is driven with `next`. */
export type RegOf<S extends Shape> = Of<S, "reg"> & Shaped<S> & Clocked<Shaped<S> | 0>;
/** Whatever can drive a signal of shape `S`: a signal, a number, or an object with its fields. */
export type SourceOf<S extends Shape> = Of<S, "source"> | Shaped<S>;
/** What a testbench reads from a signal of shape `S`: a number, a bigint, or an object of these. */
export type ValueOf<S extends Shape> = Of<S, "value">;
export type LiteralOf<S extends Shape> = Of<S, "literal"> | 0;
export type { Shaped };

type Field = Record<string, (source: unknown) => void> & { value: unknown };

export class Bundled {
  readonly #shape: Bundle;

  constructor(shape: Bundle, fields: Record<string, unknown>) {
    this.#shape = shape;
    Object.freeze(Object.assign(this, fields));
    noteFieldNames(fields);
  }

  static shapeOf(bundled: Bundled): Bundle {
    return bundled.#shape;
  }

  assign(source: unknown): void {
    this.#drive("assign", source);
  }

  next(source: unknown): void {
    this.#drive("next", source);
  }

  get value(): object {
    const values = this.#fields().map(([name, field]) => [name, field.value]);
    return this.#shape instanceof NumberedBundle
      ? values.map(([, value]) => value)
      : Object.fromEntries(values);
  }

  set value(value: object | 0) {
    const fields = new Map(this.#fields());
    if (value === 0) for (const field of fields.values()) field.value = 0;
    else if (typeof value !== "object")
      throw new TypeError(`a bundle is set to an object or to 0, not to ${value}`);
    for (const [name, part] of Object.entries(value)) {
      const field = fields.get(name);
      if (!field)
        throw new TypeError(`the bundle has no field "${name}"; it has ${[...fields.keys()].join(", ")}`);
      field.value = part;
    }
  }

  #fields(): [string, Field][] {
    return Object.entries(this);
  }

  #drive(method: "assign" | "next", source: unknown): void {
    withOrigin(here(), () => {
      checkSourceFields(this.#shape, source);
      const fitting = ofLength(this.#shape, source);
      for (const [name, field] of this.#fields()) field[method](fieldOf(fitting, name, field));
    });
  }
}

// A field may have these names, and then hides them. Without types, "not a function" would say too little.
for (const method of ["eq", "ne"]) {
  const value = (): never => fail("misuse", `a bundle has no ${method}(); compare two with equal(a, b)`);
  Object.defineProperty(Bundled.prototype, method, { value, writable: true });
}

class BundledArray extends Bundled {
  get length(): number {
    return (Bundled.shapeOf(this) as NumberedBundle).length;
  }

  at(index: unknown): unknown {
    const { length, element } = Bundled.shapeOf(this) as NumberedBundle;
    const elements: unknown[] = Object.values(this);
    if (typeof index === "number" || typeof index === "bigint") {
      const found = elements[Number(index)];
      if (!found)
        report("bad value", () => `the array has elements 0 to ${length - 1}, and no element ${index}`);
      return found ?? elements[0];
    }
    const picking = indexAmong(length, index);
    return buildShape(element, (_, path) =>
      picked(
        picking,
        elements.map((each) => leafAt(each, path) as Signal),
      ),
    );
  }

  map<T>(callback: (element: unknown, index: number) => T): T[] {
    return Object.values(this).map((element, index) => callback(element, index));
  }

  forEach(callback: (element: unknown, index: number) => void): void {
    this.map(callback);
  }

  [Symbol.iterator](): Iterator<unknown> {
    return Object.values(this).values();
  }
}

/** A bundle ignores a source's extra fields, but an array takes no other length. Gives 0 for one, which is reported. */
function ofLength(shape: Bundle, source: unknown): unknown {
  const length = Array.isArray(source) || source instanceof BundledArray ? source.length : undefined;
  if (!(shape instanceof NumberedBundle) || length === undefined || length === shape.length) return source;
  report("width mismatch", () => `an array of ${plural(shape.length, "element")} is given ${length}`);
  return 0;
}

/** One field of something that should have a bundle's shape; 0 if it is missing, which is reported. */
export function fieldOf(source: unknown, name: string, target?: unknown): unknown {
  if (source === 0) return 0;
  const found = exprOf(source) ? undefined : (source as Record<string, unknown> | undefined)?.[name];
  if (found !== undefined) return found;
  const expr = exprOf(target);
  const given = exprOf(source)
    ? "a plain signal; use unpack()"
    : typeof source === "object"
      ? ""
      : describeValue(source);
  report("bad value", () => {
    const needs = `${expr ? describe(expr) : "a bundle"} needs a source with the field "${name}"`;
    return given ? `${needs}, not ${given}` : needs;
  });
  return 0;
}

/** Makes a signal of any shape from its leaves. `leaf` gets each one's shape and its path of field names. */
export function buildShape(
  shape: Shape,
  leaf: (shape: number | EnumShape, path: readonly string[]) => unknown,
  path: readonly string[] = [],
): unknown {
  if (!(shape instanceof Bundle)) return leaf(shape as number | EnumShape, path);
  const fields = Object.entries<Shape>(shape.fields).map(([name, field]) => [
    name,
    buildShape(field, leaf, [...path, name]),
  ]);
  return new (shape instanceof NumberedBundle ? BundledArray : Bundled)(shape, Object.fromEntries(fields));
}

/** The leaf of `source` at a path from `buildShape`. */
export function leafAt(source: unknown, path: readonly string[]): unknown {
  return path.reduce((part, name) => fieldOf(part, name), source);
}

function leavesUnder(shape: Shape, source: unknown): unknown[] {
  if (!(shape instanceof Bundle)) return [source];
  const fitting = ofLength(shape, source);
  return Object.entries<Shape>(shape.fields).flatMap(([name, field]) =>
    leavesUnder(field, fieldOf(fitting, name)),
  );
}

/** The leaves of something that should have this shape, in the order of their declaration. What does not fit is reported. */
export function leavesOf(shape: Shape, source: unknown): unknown[] {
  checkSourceFields(shape, source);
  return leavesUnder(shape, source);
}
