/** Two designs side by side on the same inputs, with an assertion for each output that they agree on it. */
import { InputError } from "../io/input-error.ts";
import { operation } from "../netlist/expr.ts";
import type { Assertion, Assign, Memory, Net, Netlist, Scope } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { topPins } from "./pins.ts";
import { isArray } from "./smt/contents.ts";

export interface Comparison {
  readonly netlist: Netlist;
  readonly twins: Map<Net | Memory, Net | Memory>;
}

function portsOf({ top }: Netlist): Map<string, Net> {
  return new Map(top.nets.filter(({ direction }) => direction).map((net) => [net.name, net]));
}

function checkPorts(ours: ReadonlyMap<string, Net>, theirs: ReadonlyMap<string, Net>): void {
  const shown = (port: Net | undefined): string =>
    port ? `an ${port.direction} of ${port.width} bit${port.width > 1 ? "s" : ""}` : "missing";
  const faults = [...new Set([...ours.keys(), ...theirs.keys()])].flatMap((name) => {
    const [a, b] = [ours, theirs].map((ports) => shown(ports.get(name)));
    return a === b ? [] : `\n  ${name} is ${a} in the design, and ${b} in the reference`;
  });
  if (faults.length > 0)
    throw new InputError(`the two designs must have the same ports, but:${faults.join("")}`);
}

/** Pairs the registers and memories that have the same name and size in both designs. */
function twinsOf(design: Netlist, reference: Netlist): Comparison["twins"] {
  const stateOf = ({ nets, memories, top }: Netlist): [string, Net | Memory][] =>
    [...nets.filter(({ storage }) => storage === "reg"), ...memories]
      .filter(({ anonymous }) => !anonymous)
      .map((holder) => {
        const shape = "depth" in holder ? [holder.depth, isArray(holder)] : [];
        return [[pathOf(holder).slice(top.name.length), holder.width, ...shape].join(), holder];
      });
  const theirs = new Map(stateOf(reference));
  return new Map(
    stateOf(design).flatMap(([key, holder]) =>
      theirs.has(key) ? [[holder, theirs.get(key) as Net | Memory]] : [],
    ),
  );
}

/** The two designs become instances within the result, named `design` and `reference`. */
export function compare(design: Netlist, reference: Netlist): Comparison {
  if (design === reference)
    throw new TypeError("a design is compared with another instance, not with itself");
  const [ours, theirs] = [design, reference].map(portsOf);
  checkPorts(ours, theirs);
  const twins = twinsOf(design, reference);
  const [ourPins, theirPins] = [design.top, reference.top].map(topPins);
  const top: Scope = {
    name: "comparison",
    parent: undefined,
    moduleName: "Comparison",
    params: {},
    origin: design.top.origin,
    nets: [],
    memories: [],
    children: [
      Object.assign(design.top, { name: "design" }),
      Object.assign(reference.top, { name: "reference" }),
    ],
    blocks: [],
    processes: [],
  };
  for (const child of top.children) child.parent = top;

  const wiring: Assign[] = [];
  for (const [name, port] of ours) {
    const { origin } = port;
    const pair = [port, theirs.get(name) as Net];
    if (port.direction === "input") {
      const value = { ...port, scope: top };
      top.nets.push(value);
      for (const target of pair) wiring.push({ kind: "assign", target, value, origin });
    } else {
      const condition = operation("eq", 1, ...pair);
      const same: Assertion = {
        kind: "assert",
        condition,
        message: `${name} is the same`,
        scope: top,
        origin,
      };
      top.blocks.push({ body: [same] });
    }
  }
  // A level does not tell a pin that is let go from one that is driven. Whether the outside can fight it does.
  for (const { level, agreement } of ourPins) {
    const other = theirPins.find((pin) => pin.level.name === level.name);
    if (!other) continue;
    const condition = operation("eq", 1, agreement.condition, other.agreement.condition);
    top.blocks.push({
      body: [{ ...agreement, condition, message: `${level.name} is driven alike`, scope: top }],
    });
  }
  top.blocks.push({ body: wiring });
  const netlist: Netlist = {
    top,
    scopes: [top, ...design.scopes, ...reference.scopes],
    nets: [...top.nets, ...design.nets, ...reference.nets],
    memories: [...design.memories, ...reference.memories],
    processes: [...design.processes, ...reference.processes],
    drivers: new Map([
      ...wiring.map((wire) => [wire.target, [wire]] as const),
      ...design.drivers,
      ...reference.drivers,
    ]),
  };
  return { netlist, twins };
}
