/** A module with an import's ports that holds the user's own Verilog, in place of a netlist. */
import { relative } from "node:path";
import { inputOfInout } from "../../netlist/chip-edge.ts";
import type { Scope, VerilogSource } from "../../netlist/types.ts";
import { escaped } from "./identifiers.ts";
import type { WrittenModule } from "./module.ts";
import { ModuleNames } from "./module-names.ts";
import { indent, listed, range } from "./text.ts";

/** The instance of the user's module inside a wrapper. */
export const WRAPPED = "posedge_verilog";

export function instantiation(
  { module, parameters }: VerilogSource,
  connections: readonly string[],
): string[] {
  const overrides = Object.entries(parameters).map(([name, value]) => `.${escaped(name)}(${value})`);
  return [
    `${escaped(module)} ${overrides.length > 0 ? `#(${overrides.join(", ")}) ` : ""}${WRAPPED} (`,
    ...listed(connections),
    ");",
  ];
}

/** An `inout` is two ports of ours: an output, and an input that drives it wherever the design does not. */
export function writeWrapper(scope: Scope, source: VerilogSource): WrittenModule {
  const names = new ModuleNames(scope);
  const ports = scope.nets.filter((net) => net.direction);
  const weak = new Map(
    ports.flatMap((bus) => {
      const input = inputOfInout(bus);
      return input ? [[input, bus] as const] : [];
    }),
  );
  const connections = ports
    .filter((port) => !weak.has(port))
    .map((port) => `.${escaped(port.verilogName ?? port.name)}(${names.nameOf(port)})`);
  const body = [
    `// Needs ${source.files.map((file) => relative(".", file).replace(/[^ -~]/g, "?")).join(", ")}`,
    ...[...weak].map(([port, bus]) => `assign (weak0, weak1) ${names.nameOf(bus)} = ${names.nameOf(port)};`),
    ...instantiation(source, connections),
  ];
  const declarations = ports.map(
    (port) => `${port.direction} wire ${range(port.width)}${names.nameOf(port)}`,
  );
  const head = ports.length > 0 ? [" (", ...listed(declarations), ");"] : [";"];
  return { names, text: [...head, ...indent(body), "endmodule"].join("\n") };
}
