/** Signals in the shape of a bundle: an object with one property for each field. An array's fields are its indices. */
import { indexAmong, picked } from "./indexing.ts";
import { describe, describeValue, exprOf, plural } from "./operand.ts";
import { here, withOrigin } from "./origin.ts";
import { fail, report } from "./recorder.ts";
import { Bundle, type EnumShape, NumberedBundle, type Shape } from "./shape.ts";
import type { Signal } from "./signal.ts";
import { checkSourceFields, noteFieldNames } from "./warnings/names.ts";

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
