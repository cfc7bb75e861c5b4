/** The diagram of a module whose logic is not known: one box, with its ports. */
import type { Net, Scope } from "../netlist/types.ts";
import { busOf } from "./blocks.ts";
import type { Block, Connection } from "./types.ts";

/** Whether it is Verilog that only an outside simulator has read. */
export function isClosed(scope: Scope): boolean {
  let at: Scope | undefined = scope;
  while (at && !at.verilog) at = at.parent;
  return at?.verilog?.opaque !== undefined;
}

export function closedBox(
  scope: Scope,
  found: readonly Block[],
): { blocks: Block[]; connections: Connection[] } {
  const box: Block = { kind: "module", name: scope.name, detail: scope.moduleName, members: [scope] };
  const ports = found.filter(({ kind }) => kind === "input" || kind === "output");
  const connections = ports.flatMap((port) =>
    (port.members as Net[]).map((carrier): Connection => {
      const [from, to] = port.kind === "input" ? [port, box] : [box, port];
      return { from, to, carrier, bus: busOf(carrier), route: "direct" };
    }),
  );
  return { blocks: [box, ...ports], connections };
}
