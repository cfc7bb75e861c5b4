/** Finds what each block reads, by following its inputs back through the module's own logic to other blocks. */
import type { Expr, Net, Netlist, Scope, Statement } from "../netlist/types.ts";
import { operandsOf } from "../netlist/walk.ts";
import { busOf } from "./blocks.ts";
import { driverOf, isWiring, operations } from "./drivers.ts";
import { groupBy } from "./names.ts";
import type { Block, Carrier, Connection, Route } from "./types.ts";

interface Reading {
  readonly expr: Expr;
  readonly route: Route;
}

/** The routes in order of priority, for a signal that reaches a block in several ways. */
export const ROUTES: readonly Route[] = ["direct", "select", "logic"];

/** Calls `visit` for what each action reads, the conditions around it included. */
function eachReading(
  body: readonly Statement[],
  visit: (target: Carrier, expr: Expr, isCondition: boolean) => void,
): Set<Carrier> {
  const targets = new Set<Carrier>();
  for (const statement of body) {
    if (statement.kind !== "if" && statement.kind !== "switch") {
      if (!("target" in statement)) continue;
      targets.add(statement.target);
      for (const expr of operandsOf(statement)) visit(statement.target, expr, false);
      continue;
    }
    // A condition bears on its own branch and on all that come after it.
    const decided = eachReading(statement.otherwise, visit);
    const conditions = operandsOf(statement);
    for (let i = statement.branches.length - 1; i >= 0; i--) {
      for (const target of eachReading(statement.branches[i].body, visit)) decided.add(target);
      if (i < conditions.length) for (const target of decided) visit(target, conditions[i], true);
    }
    for (const target of decided) targets.add(target);
  }
  return targets;
}

/** The names that the module gives to its children's outputs: `sum` says more than `y`. */
function wireNames(netlist: Netlist, scope: Scope): Map<Carrier, string> {
  const names = new Map<Carrier, string>();
  const wires = scope.nets.filter(
    ({ anonymous, direction, storage }) => !anonymous && !direction && storage === "wire",
  );
  for (const [name, members] of [...groupBy(wires, busOf)].reverse()) {
    const drivers = members.map((wire) => driverOf(netlist, wire));
    const sources = drivers.filter((driver): driver is Net => "scope" in driver && driver.scope !== scope);
    const [first] = sources;
    const isCopy =
      sources.length === members.length &&
      sources.every((net) => net.scope === first.scope && busOf(net) === busOf(first));
    // One field of a bundle keeps the bundle's name.
    if (isCopy && (members.length > 1 || !first.group)) for (const source of sources) names.set(source, name);
  }
  return names;
}

export function connectionsOf(
  netlist: Netlist,
  scope: Scope,
  blocks: readonly Block[],
  isClockOrReset: (port: Net) => boolean,
): Connection[] {
  const membersOf = (some: readonly Block[]): Map<object, Block> =>
    new Map(some.flatMap((block) => block.members.map((member) => [member, block] as const)));
  const muxes = membersOf(blocks.filter(({ kind }) => kind === "mux"));
  // If an output only passes a signal on, its readers count as reading that signal.
  const computes = (member: Scope | Carrier): boolean =>
    "op" in member && !muxes.has(member) && operations(netlist, member).size > 0;
  const sources = blocks.filter(({ kind, members }) =>
    kind === "output" ? members.some(computes) : kind !== "mux",
  );
  const owners = new Map([...muxes, ...membersOf(sources)]);
  const isGlue = (net: Net): boolean =>
    net.scope === scope || (net.scope.parent === scope && net.direction === "input");
  const ownerOf = (carrier: Carrier): Block | undefined => {
    if (owners.has(carrier) || ("op" in carrier && isGlue(carrier))) return owners.get(carrier);
    let inside: Scope | undefined = carrier.scope;
    while (inside && !owners.has(inside)) inside = inside.parent;
    return inside && owners.get(inside);
  };

  const driving = (wire: Net, route: Route, conditions: Route): Reading[] => {
    const readings: Reading[] = [];
    eachReading(netlist.drivers.get(wire) ?? [], (_, expr, isCondition) =>
      readings.push({ expr, route: isCondition && route === "direct" ? conditions : route }),
    );
    return readings;
  };
  const inputs = new Map(blocks.map((block) => [block, [] as Reading[]]));
  for (const [block, readings] of inputs) {
    for (const member of block.members) {
      if ("nets" in member) {
        for (const port of member.nets)
          if (port.direction === "input" && !isClockOrReset(port))
            readings.push({ expr: port, route: "direct" });
      } else if ("op" in member && block.kind !== "input" && block.kind !== "register") {
        if (block.kind === "output" && muxes.has(member)) readings.push({ expr: member, route: "direct" });
        else readings.push(...driving(member, "direct", block.kind === "mux" ? "select" : "logic"));
      }
    }
  }
  for (const { body } of scope.processes) {
    eachReading(body, (target, expr, isCondition) =>
      inputs.get(ownerOf(target) as Block)?.push({ expr, route: isCondition ? "logic" : "direct" }),
    );
  }

  const names = wireNames(netlist, scope);
  // A family of ports is one bundle. So are the flags of joined registers, such as `is_*`, being too many to name.
  const busName = ({ kind, name }: Block, carrier: Carrier): string => {
    const isBundle = name.includes("*") && (kind === "input" || (kind === "register" && carrier.width === 1));
    return isBundle ? name : (names.get(carrier) ?? busOf(carrier));
  };
  const connections: Connection[] = [];
  const addresses = new Set<Expr>();
  const follow = (to: Block, pending: Reading[]): void => {
    const seen = { direct: new Set<Expr>(), logic: new Set<Expr>(), select: new Set<Expr>() };
    for (const { expr, route } of pending) {
      if (seen[route].has(expr)) continue;
      seen[route].add(expr);
      const carrier = expr.op === "net" ? expr : expr.op === "read" ? expr.memory : undefined;
      const from = carrier && ((to.kind === "output" && muxes.get(carrier)) || ownerOf(carrier));
      if (carrier && from) {
        if (from !== to) connections.push({ from, to, carrier, bus: busName(from, carrier), route });
        if (expr.op !== "read" || addresses.has(expr)) continue;
        // The address of a read is an input of the memory.
        addresses.add(expr);
        addressed.push([from, { expr: expr.args[0], route: "direct" }]);
      } else if (expr.op === "net") {
        if (isGlue(expr) && !(expr.scope === scope && expr.direction === "input"))
          for (const reading of driving(expr, route, to.kind === "mux" ? "select" : "logic"))
            pending.push(reading);
      } else {
        const chooses = to.kind === "mux" && (expr.op === "mux" || expr.op === "select");
        for (const [i, operand] of expr.args.entries()) {
          const passes = route !== "direct" || to.kind === "logic" || isWiring(expr) || (chooses && i > 0);
          pending.push({ expr: operand, route: passes ? route : chooses ? "select" : "logic" });
        }
      }
    }
  };
  const addressed: [Block, Reading][] = [];
  for (const [block, readings] of inputs) follow(block, readings);
  for (const [block, reading] of addressed) follow(block, [reading]);
  return connections;
}
