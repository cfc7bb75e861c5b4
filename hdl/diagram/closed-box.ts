/** The diagram of a module whose logic is not known: one box, with its ports. */
import type { ImportedVerilog, Net, Scope } from "../netlist/types.ts";
import { busOf, partsOf } from "./blocks.ts";
import type { Block, Connection } from "./types.ts";

/** The import that a scope is part of, if only an outside simulator has read it. */
export function opaqueImport(scope: Scope): ImportedVerilog | undefined {
  let at: Scope | undefined = scope;
  while (at && !at.verilog) at = at.parent;
  return at?.verilog?.opaque ? at.verilog : undefined;
}

export function closedBox(
  scope: Scope,
  isClockOrReset: (port: Net) => boolean,
): { blocks: Block[]; connections: Connection[] } {
  const box: Block = {
    kind: "module",
    name: scope.name,
    detail: scope.parent ? scope.moduleName : "",
    members: [scope],
  };
  const nets = scope.nets.filter(({ direction }) => direction);
  const ports = partsOf({ ...scope, nets, children: [], memories: [] }, isClockOrReset).map(
    (port): Block => (port.kind === "register" ? { ...port, kind: "output" } : port),
  );
  const connections = ports.flatMap((port) =>
    (port.members as Net[]).map((carrier): Connection => {
      const [from, to] = port.kind === "input" ? [port, box] : [box, port];
      return { from, to, carrier, bus: busOf(carrier), route: "direct" };
    }),
  );
  return { blocks: [box, ...ports], connections };
}
