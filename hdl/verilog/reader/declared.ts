/** What a user says of an imported module, which gives it types and is checked against the Verilog. */
import { InputError } from "../../io/input-error.ts";
import { didYouMean } from "../../io/near-names.ts";
import type { Wire } from "../../lang/driven.ts";
import type { Memory } from "../../lang/memory.ts";
import { Module, scopeOf } from "../../lang/module.ts";
import { Signal } from "../../lang/signal.ts";
import type { Net } from "../../netlist/types.ts";
import { isArray } from "./fields.ts";

/** A signal's width, a memory's `[words, width]`, or the same again for an instance inside. */
export interface Declared {
  readonly [name: string]: number | readonly [number, number] | Declared;
}

export type FieldsOf<D> = {
  readonly [Name in keyof D]: D[Name] extends number
    ? Wire<D[Name]>
    : D[Name] extends readonly [number, infer Width extends number]
      ? Memory<Width>
      : Module<object> & FieldsOf<D[Name]>;
};

const bits = (width: number): string => `${width} bit${width === 1 ? "" : "s"}`;

function describe(item: unknown, withDirection: boolean): string {
  if (isArray(item)) return `a memory of ${item.depth} words of ${bits(item.width)}`;
  if (!(item instanceof Signal)) return "an instance";
  const { direction, width } = item.expr as Net;
  return `${withDirection && direction ? `an ${direction}` : "a signal"} of ${bits(width)}`;
}

export function checkDeclared(
  module: Module<object>,
  declared: Declared = {},
  direction?: Net["direction"],
): void {
  const own = Object.getOwnPropertyNames(module).filter((name) => name !== "params");
  const fields = new Map<string, unknown>(own.map((name) => [name, Reflect.get(module, name)]));
  const { moduleName } = scopeOf(module);
  for (const [name, shape] of Object.entries(declared)) {
    const field = fields.get(name);
    if (!field) throw new InputError(`${moduleName} has no "${name}"${didYouMean(name, fields.keys())}`);
    const wanted =
      typeof shape === "number"
        ? `${direction ? `an ${direction}` : "a signal"} of ${bits(shape)}`
        : Array.isArray(shape)
          ? `a memory of ${shape[0]} words of ${bits(shape[1])}`
          : "an instance";
    const found = describe(field, direction !== undefined);
    if (found !== wanted)
      throw new InputError(
        `${moduleName}.${name} is declared as ${wanted}, but in the Verilog it is ${found}`,
      );
    if (field instanceof Module) checkDeclared(field, shape as Declared);
  }
}
