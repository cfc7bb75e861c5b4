/** The types of a signal, a wire, a register, a source and a testbench's value, for each kind of shape. */
import type { Literal } from "../netlist/probe.ts";
import type { Reg, Wire } from "./driven.ts";
import type { ArrayShape, Bundle, EnumShape, Fields, Shape } from "./shape.ts";
import type { Operand, Signal } from "./signal.ts";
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
  /** The elements from index 0, for `for (const element of array)`. */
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
/** What a testbench reads from a signal of shape `S`: a number, a bigint, or an object or array of these. */
export type ValueOf<S extends Shape> = Of<S, "value">;
export type LiteralOf<S extends Shape> = Of<S, "literal"> | 0;
export type { Shaped };
