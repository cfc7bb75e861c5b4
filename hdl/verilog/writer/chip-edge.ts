/** The Verilog for tri-state buses, external modules and attributes. */
import { InputError } from "../../io/input-error.ts";
import { type Bus, type External, notesOf } from "../../netlist/chip-edge.ts";
import { sliceExpr } from "../../netlist/expr.ts";
import type { Memory, Net, Scope } from "../../netlist/types.ts";
import { scopePath } from "../../netlist/walk.ts";
import { parameterTexts } from "../reader/project/parameters.ts";
import type { ExpressionWriter } from "./expressions.ts";
import { escaped } from "./identifiers.ts";
import { ModuleNames } from "./module-names.ts";
import { simulationOnly } from "./text.ts";

/** The `(* … *)` that goes before a declaration or an instance. */
export function attributesOf(item: Net | Memory | Scope): string {
  const all = Object.entries(notesOf(item).attributes ?? {});
  const texts = all.map(([name, value]) =>
    value === true ? escaped(name) : `${escaped(name)} = ${parameterTexts("an attribute", { value }).value}`,
  );
  return all.length > 0 ? `(* ${texts.join(", ")} *) ` : "";
}

/** What stands for the module's name in an instance of it, and the names of its ports. */
export function externalModule(
  scope: Scope,
  { name, parameters }: External,
): { moduleName: string; names: ModuleNames } {
  const names = new ModuleNames(scope);
  for (const port of scope.nets.filter((net) => net.direction && !notesOf(net).resolvesBus)) {
    if (scope.verilog && !port.verilogName)
      throw new InputError(
        `${scopePath(scope)} is external, so its inout port ${port.name.replace(/_in(_\d+)?$/, "")} must be joined to a pin, with link()`,
      );
    names.carry(port, escaped(port.verilogName ?? port.name));
  }
  const values = Object.entries({ ...scope.verilog?.source.parameters, ...parameterTexts(name, parameters) });
  const list = values.map(([key, value]) => `  .${escaped(key)}(${value})`).join(",\n");
  return { moduleName: `${escaped(name)}${list && ` #(\n${list}\n)`}`, names };
}

/** The drivers and the pull-up of a bus that is called `name`. */
export function busLines(
  { pins: [{ width }], drivers, isPulledUp }: Bus,
  name: string,
  expressions: ExpressionWriter,
): string[] {
  const bits = width === 1 ? [name] : Array.from({ length: width }, (_, i) => `${name}[${i}]`);
  const assignments = drivers.flatMap(({ value, enable }) =>
    enable.width === 1
      ? `assign ${name} = ${expressions.whole(enable)} ? ${expressions.whole(value)} : ${width}'bz;`
      : bits.map((bit, i) => {
          const [on, level] = [enable, value].map((each) => expressions.whole(sliceExpr(each, i, 1)));
          return `assign ${bit} = ${on} ? ${level} : 1'bz;`;
        }),
  );
  return [...assignments, ...(isPulledUp ? simulationOnly(bits.map((bit) => `pullup (${bit});`)) : [])];
}
