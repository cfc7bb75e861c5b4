/**
 * The types of `mux`, `select` and the like. A call has one signature to match, because among overloads a mismatch of
 * widths would read "No overload matches this call", and name neither.
 *
 * Its type parameter is what the options choose as: `Signal<W>`, `Shaped<S>`, or `Unsized` if all are numbers.
 * Unlike `W` and `S` themselves, these can be told apart inside a module whose width or shape is a type parameter.
 */
import type { Literal } from "../netlist/probe.ts";
import type { Unsized } from "./operand.ts";
import type { ArrayShape, Bundle, Shape } from "./shape.ts";
import type { LiteralOf, Shaped, SignalOf, SourceOf } from "./shaped-types.ts";
import type { Operand, Signal } from "./signal.ts";

export type Plain = number | bigint | Unsized;

/** A signal or a bundle. */
export type Sized = Signal | Shaped<unknown>;

/** A signal, a bundle or a number. */
export type Choice = Sized | Unsized;

/** Nothing is one of these. It is there for TypeScript to infer `T` from an option's own `choosesAs`. */
declare class ChoosingAs<T> {
  protected readonly choosesAs: T;
}

type Without<T, Left> = [T] extends [(Left & infer Rest) | Choice]
  ? unknown extends Rest
    ? NoInfer<T>
    : Rest
  : never;

/** A port whose shape is a type parameter might be any bundle or array at all, which says nothing. This leaves that out. */
type Known<T> = Without<Without<T, Shaped<Bundle>>, Shaped<ArrayShape>>;

/** What can stand beside a `T` in a choice. */
export type Option<T> =
  | ChoosingAs<T>
  | ([T] extends [Signal<infer W>] ? Operand<W> : never)
  | ([Known<T>] extends [Shaped<infer S extends Shape>] ? SourceOf<S> | 0 : Plain);

/** `T`, but inferred from here only if no other argument tells. So the first option decides, as it does at run time. */
export type Same<T> = T extends unknown ? T : never;

/** What a choice among options like `T` gives. */
export type Chosen<T> = [Known<T>] extends [Shaped<infer S extends Shape>]
  ? SignalOf<S> & Known<T>
  : Known<T>;

/** A value that a register like `T` can start at. */
export type Start<T> = [Known<T>] extends [Shaped<infer S extends Shape>] ? LiteralOf<S> : Literal;

/**
 * For an overload that counts only where its type argument is written out. Inferred, `None` becomes its constraint,
 * and the call is one argument short, which TypeScript leaves out of its error.
 */
// biome-ignore lint/suspicious/noExplicitAny: no other type meets the constraint `[never]` and asks for no argument
export type Written = any;
