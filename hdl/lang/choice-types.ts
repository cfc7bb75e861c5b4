/**
 * The types of `mux` and `select`. Each has one signature, because with overloads a mismatch of widths would read
 * "No overload matches this call", and name neither.
 *
 * Their type parameters are worked out from the options: `Width` and `Group` from one that is a signal or a bundle,
 * and `IsSignal` and `IsGroup` are `never` if there is none. Testing those two, and not `Width` and `Group`
 * themselves, lets TypeScript decide inside a module whose width or shape is a type parameter.
 */
import type { Shaped, SignalOf, SourceOf } from "./bundled.ts";
import type { Unsized } from "./operand.ts";
import type { Shape } from "./shape.ts";
import type { Operand, Signal } from "./signal.ts";

export type Plain = number | bigint | Unsized;

/** Always `Accepted`. The rest is there for TypeScript to infer from, and then vanishes. */
export type Option<Accepted, Width extends number, Group, IsSignal, IsGroup> =
  | NoInfer<Accepted>
  | (Vanishing<IsGroup> & (Signal<Width> | { width: IsSignal; countOnes: unknown } | Shaped<Group, IsGroup>));

/** Always `Accepted`. `IsInferred` stays `never` only if the caller writes the width, as in `mux<8>(…)`. */
export type Selector<Accepted, IsInferred> =
  NoInfer<Accepted> | (Vanishing<IsInferred> & { toString: IsInferred });

type Vanishing<T> = [NoInfer<T>] extends [unknown] ? never : unknown;

/** What can stand beside options of this kind. */
export type Alike<Width extends number, Group extends Shape, IsSignal, IsGroup> = [NoInfer<IsGroup>] extends [
  never,
]
  ? IfAny<IsSignal, Operand<NoInfer<Width>>, Plain>
  : NoInfer<SourceOf<Group> | IfAny<IsSignal, Operand<Width>, never>>;

/** What a choice among them gives. A port whose shape is a parameter may count as both a signal and a group. */
export type Chosen<Width extends number, Group extends Shape, IsSignal, IsGroup> = [IsGroup] extends [never]
  ? IfAny<IsSignal, Signal<NoInfer<Width>>, Unsized>
  : SignalOf<NoInfer<Group>> & Shaped<Group> & IfAny<IsSignal, Signal<NoInfer<Width>>, unknown>;

export type IfAny<Found, Then, Otherwise> = [Found] extends [never] ? Otherwise : Then;
