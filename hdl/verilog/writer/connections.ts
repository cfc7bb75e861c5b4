/** Decides what each port of a module's children is connected to. */
import { type Bus, notesOf } from "../../netlist/chip-edge.ts";
import type { Assign, Expr, Net, Scope } from "../../netlist/types.ts";
import type { ModuleNames } from "./module-names.ts";

export interface Parent {
  readonly scope: Scope;
  readonly names: ModuleNames;
  readonly buses: readonly Bus[];
  /** The children's nets that are written. */
  readonly ports: readonly Net[];
  /** The parent's continuous assignments. Those that become connections are taken out. */
  readonly continuous: Map<Net, Assign>;
  /** Every expression that the parent's logic reads. */
  readonly read: ReadonlySet<Expr>;
  readonly forced: ReadonlySet<Net>;
}

/** All the pins on a bus go by one name. Gives a pin for each bus that is no port, and so needs a wire. */
function nameBuses({ scope, names, buses }: Parent): Net[] {
  return buses.flatMap(({ pins }) => {
    const own = pins.find((pin) => pin.scope === scope);
    const name = own ? names.nameOf(own) : names.identifiers.invent(pins[0].name);
    for (const pin of pins) {
      names.carry(pin, name);
      for (const [i, bit] of (notesOf(pin).pinBits ?? []).entries()) names.carry(bit, `${name}[${i}]`);
    }
    return own ? [] : [pins[0]];
  });
}

/** A port is connected straight to what drives or takes it, and gets one of the `wires` only if it has more to do. */
export function connectChildren(parent: Parent): { wires: Net[]; connections: Map<Net, Expr> } {
  const { scope, names, buses, ports, continuous, read, forced } = parent;
  const busWires = nameBuses(parent);
  const connections = new Map<Net, Expr>(buses.flatMap(({ pins }) => pins.map((pin) => [pin, pin] as const)));
  for (const [target, { value }] of continuous) {
    if (forced.has(target) || forced.has(value as Net)) continue;
    if (target.scope !== scope && !read.has(target)) {
      connections.set(target, value);
    } else if (
      target.scope === scope &&
      value.op === "net" &&
      value.scope !== scope &&
      value.direction === "output" &&
      !connections.has(value)
    ) {
      connections.set(value, target);
      names.carry(value, names.nameOf(target));
    } else {
      continue;
    }
    continuous.delete(target);
  }
  const wires = ports.filter(
    (port) =>
      !connections.has(port) &&
      (port.direction === "input" || (port.direction === "output" && read.has(port))),
  );
  for (const port of wires) {
    names.carry(port, names.identifiers.invent(`${port.scope.name}_${port.name}`));
    connections.set(port, port);
  }
  return { wires: [...wires, ...busWires], connections };
}
