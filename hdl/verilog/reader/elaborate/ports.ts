/**
 * A module's ports. The netlist has only inputs and outputs, so an inout port `bus` becomes several. Inside the design,
 * `bus` is an input with the value that the parent resolves, and `bus_out` and `bus_driven` tell it what this module
 * puts out. On the top module, `bus` is an output, and carries the input `bus_in` wherever nothing else drives it.
 */

import { ones } from "../../../netlist/gates.ts";
import type { Expr, Net } from "../../../netlist/types.ts";
import type { Draft } from "../draft.ts";
import { has, type Node } from "../yosys/tree.ts";
import { maskAt } from "./bits.ts";
import { drivenBits } from "./buses.ts";
import { portNumber } from "./declarations.ts";
import type { Drivers } from "./drivers.ts";
import type { Names, Variable } from "./symbols.ts";

export interface Port {
  readonly variable: Variable;
  /** What the module puts out through it. None for an input. */
  readonly output?: { value(): Net; driven(): Expr };
}

/** It is made only if the parent asks for it. */
function extraOutput(
  draft: Draft,
  { name, width, origin }: Net,
  suffix: string,
  value: () => Expr,
): () => Net {
  let net: Net | undefined;
  return () => {
    if (net) return net;
    net = draft.net({ width, storage: "wire", direction: "output", origin }, `${name}_${suffix}`);
    net.anonymous = true;
    draft.drive(net, value(), origin);
    return net;
  };
}

function addOutsideDriver(draft: Draft, { net, drivers, origin }: Variable): void {
  const { name, width } = net as Net;
  const value = draft.net({ width, storage: "wire", direction: "input", origin }, `${name}_in`);
  const driven = (): Expr => ones(width);
  drivers.push({ kind: "continuous", mask: maskAt(0, width), origin, low: 0, value, driven, weak: true });
}

/** Gives the ports in the order of the module's header. Their variables are declared already. */
export function portsOf(module: Node, names: Names, drivers: Drivers): Map<string, Port> {
  const { draft } = names;
  const ports = new Map<string, Port>();
  const declared = module.children.filter((node) => portNumber(node) > 0);
  for (const node of declared.sort((a, b) => portNumber(a) - portNumber(b))) {
    if (node.kind !== "WIRE" || node.attributes.includes("defaultvalue")) names.unknown(node);
    const variable = names.own.get(node.name) as Variable;
    const net = variable.net as Net;
    if (!has(node, "output")) {
      if (!ports.has(node.name)) ports.set(node.name, { variable });
      continue;
    }
    variable.isInout = has(node, "input");
    if (variable.isInout && net.direction === "output") addOutsideDriver(draft, variable);
    const value =
      net.direction === "output"
        ? () => net
        : extraOutput(draft, net, "out", () => drivers.combined(variable));
    const enable = extraOutput(draft, net, "driven", () => drivenBits(variable));
    const driven = (): Expr => (drivenBits(variable).op === "const" ? drivenBits(variable) : enable());
    ports.set(node.name, { variable, output: { value, driven } });
  }
  return ports;
}
