/** Shapes say what a signal holds: a width, an enumeration, or a bundle or an array of shapes. */
import { LIMITS } from "../netlist/limits.ts";
import type { EnumMembers } from "../netlist/types.ts";
import { describeValue, literalFault, widthFault } from "./operand.ts";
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

/** What a signal holds: a width in bits, an enumeration, a bundle or an array. */
export type Shape = number | EnumShape | Bundle<Fields> | ArrayShape;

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
  const listed = Object.keys(fields).find((name) => Array.isArray(fields[name]));
  if (listed)
    fail(
      "bad value",
      `the field "${listed}" is a JavaScript array, which is no shape; write arrayOf(length, shape)`,
    );
  if (Object.keys(fields).length === 0) fail("bad value", "a bundle needs at least one field");
  return new Bundle(fields);
}

/** The shape of `N` signals of shape `Element`, as `arrayOf` gives it. */
export interface ArrayShape<Element extends Shape = Shape, N extends number = number> {
  /** The number of elements. */
  readonly length: N;
  /** The shape of each element. */
  readonly element: Element;
  /** The widths of all elements together. */
  readonly width: number;
}

/** To all but the types, an array is a bundle whose fields are numbered. */
export class NumberedBundle extends Bundle {
  constructor(
    readonly length: number,
    readonly element: Shape,
  ) {
    super(Object.fromEntries(Array.from({ length }, (_, index) => [index, element])));
  }
}

/**
 * The shape of `length` signals of one shape, for a field of a bundle or wherever else a shape goes. Each element becomes
 * a signal of its own, named `<signal>_<index>`. When it is packed, element 0 is lowest.
 */
export function arrayOf<N extends number, const Element extends Shape>(
  length: N,
  element: Element,
): ArrayShape<Element, N> {
  if (!Number.isInteger(length) || length < 1)
    fail("bad value", `the length of an array is a whole number from 1 up, not ${describeValue(length)}`);
  if (length > LIMITS.signalWidth)
    fail(
      "limit",
      `an array of ${length} is over the limit of ${LIMITS.signalWidth}; use regArray() or memory()`,
    );
  return new NumberedBundle(length, element) as unknown as ArrayShape<Element, N>;
}

/** A width or an enumeration within a shape. */
export interface Leaf {
  readonly shape: number | EnumShape;
  readonly path: readonly string[];
  /** Its lowest bit when the whole is packed. */
  readonly low: number;
}

/** The leaves, in the order of their declaration. Packed, a bundle's first field is highest, and an array's lowest. */
export function layoutOf(shape: Shape, path: readonly string[] = [], low = 0): Leaf[] {
  if (!(shape instanceof Bundle)) return [{ shape: shape as Leaf["shape"], path, low }];
  let before = 0;
  return Object.entries<Shape>(shape.fields).flatMap(([name, field]) => {
    const at = shape instanceof NumberedBundle ? before : shape.width - before - widthOf(field);
    before += widthOf(field);
    return layoutOf(field, [...path, name], low + at);
  });
}

export function isEnum(shape: unknown): shape is EnumShape & EnumMembers {
  return typeof shape === "object" && shape !== null && ENUM_WIDTH in shape;
}

export function widthOf(shape: Shape): number {
  if (shape instanceof Bundle) return shape.width;
  return isEnum(shape) ? shape[ENUM_WIDTH] : (shape as number);
}
