/** Shapes say what a signal holds: a width, an enumeration, or a bundle of shapes. */
import type { EnumMembers } from "../netlist/types.ts";
import { literalFault, widthFault } from "./operand.ts";
import { fail } from "./recorder.ts";

// Kept under a symbol so that a member may have any name.
export const ENUM_WIDTH: unique symbol = Symbol.for("posedge.enum");

export interface EnumShape<W extends number = number> {
  readonly [ENUM_WIDTH]: W;
}

/** Named numbers that are also a shape. Signals of this shape show the names in waves and in Verilog. */
export type Enumeration<W extends number, Name extends string> = EnumShape<W> & {
  readonly [N in Name]: number;
};

/** Members count up from 0, or have the values given. */
export function enumeration<W extends number, const Name extends string>(
  width: W,
  members: readonly Name[] | { readonly [N in Name]: number },
): Enumeration<W, Name> {
  const entries: [string, number][] = Array.isArray(members)
    ? members.map((name, value) => [name, value])
    : Object.entries(members);
  const fault = widthFault(width);
  if (fault) fail("bad value", `enumeration: ${fault}`);
  const names = new Set<string>();
  for (const [name, value] of entries) {
    const misfit = names.has(name) ? "it is listed twice" : literalFault(value, width, "unsigned");
    if (misfit) fail("bad value", `enumeration member ${name}: ${misfit}`);
    names.add(name);
  }
  const shape = Object.defineProperty(Object.fromEntries(entries), ENUM_WIDTH, { value: width });
  return Object.freeze(shape) as Enumeration<W, Name>;
}

/** What a signal holds: a width in bits, an enumeration, or a bundle. */
export type Shape = number | EnumShape | Bundle<Fields>;

export interface Fields {
  readonly [name: string]: Shape;
}

/** The shape of a group of signals that travel together. */
export class Bundle<F extends Fields = Fields> {
  /** The widths of all fields together. */
  readonly width: number;

  constructor(readonly fields: F) {
    this.width = Object.values(fields).reduce((sum: number, field) => sum + widthOf(field), 0);
  }
}

const BUNDLE_METHODS = ["assign", "next", "value"];

/** Each field becomes a signal of its own, named `<signal>_<field>`. Extend one with `{ ...Other.fields }`. */
export function bundle<const F extends Fields>(fields: F): Bundle<F> {
  const taken = BUNDLE_METHODS.find((name) => Object.hasOwn(fields, name));
  if (taken)
    fail("misuse", `a bundle cannot have a field named "${taken}", because bundles have .${taken} already`);
  if (Object.keys(fields).length === 0) fail("bad value", "a bundle needs at least one field");
  return new Bundle(fields);
}

export function isEnum(shape: unknown): shape is EnumShape & EnumMembers {
  return typeof shape === "object" && shape !== null && ENUM_WIDTH in shape;
}

export function widthOf(shape: Shape): number {
  if (shape instanceof Bundle) return shape.width;
  return isEnum(shape) ? shape[ENUM_WIDTH] : (shape as number);
}
