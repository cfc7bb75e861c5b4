/** Signals in the shape of a bundle: an object with one property for each field. */
import type { Literal } from "../netlist/probe.ts";
import type { Reg, Wire } from "./driven.ts";
import { describe, describeValue, exprOf } from "./operand.ts";
import { here, withOrigin } from "./origin.ts";
import { report } from "./recorder.ts";
import { Bundle, type EnumShape, type Fields, type Shape } from "./shape.ts";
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

type Of<S, Kind extends keyof Kinds<number, Fields>> = S extends number
  ? Kinds<S, Fields>[Kind][0]
  : S extends EnumShape<infer W>
    ? Kinds<W, Fields>[Kind][0]
    : S extends Bundle<infer F>
      ? Kinds<number, F>[Kind][1]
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

  get value(): Record<string, unknown> {
    return Object.fromEntries(this.#fields().map(([name, field]) => [name, field.value]));
  }

  set value(value: Record<string, unknown> | 0) {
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
      for (const [name, field] of this.#fields()) field[method](fieldOf(source, name, field));
    });
  }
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
  if (!(shape instanceof Bundle)) return leaf(shape, path);
  const fields = Object.entries(shape.fields).map(([name, field]) => [
    name,
    buildShape(field, leaf, [...path, name]),
  ]);
  return new Bundled(shape, Object.fromEntries(fields));
}

/** The leaf of `source` at a path from `buildShape`. */
export function leafAt(source: unknown, path: readonly string[]): unknown {
  return path.reduce((part, name) => fieldOf(part, name), source);
}
