/** The multiplexers and named logic between a module's parts. Those that get no block become part of the arrows. */
import type { Expr, Net, Netlist, Scope } from "../netlist/types.ts";
import { busOf } from "./blocks.ts";
import { driverOf, isMux, operations } from "./drivers.ts";
import { commonPrefix, groupBy, groupName } from "./names.ts";
import type { Block, Connection } from "./types.ts";

/** Up to this many blocks in all, every piece of glue is drawn. */
const FEW_BLOCKS = 20;
const MOST_BLOCKS = 38;
const FEW_MUXES = 4;

const SYMBOLS: Partial<Record<Expr["op"], string>> = {
  add: "+",
  sub: "−",
  mul: "×",
  udiv: "÷",
  sdiv: "÷",
  shl: "<<",
  shr: ">>",
  sar: ">>>",
  eq: "=",
  ne: "≠",
  and: "and",
  or: "or",
  xor: "xor",
  not: "not",
};

export function isGlue({ kind }: Block): boolean {
  return kind === "mux" || kind === "logic";
}

/** The multiplexers in front of children and outputs, and the named wires that compute something. */
function allGlue(netlist: Netlist, scope: Scope): Block[] {
  const named = scope.nets.filter(({ storage, anonymous }) => storage === "wire" && !anonymous);
  const ports = [
    ...named.filter(({ direction }) => direction === "output"),
    ...scope.children.flatMap(({ nets }) => nets.filter(({ direction }) => direction === "input")),
  ];
  const mux = (members: Net[]): Block => {
    return { kind: "mux", name: commonPrefix(members.map(({ name }) => name)), detail: "", members };
  };
  const glue = ports.filter((port) => port.width > 2 && isMux(netlist, port)).map((port) => mux([port]));
  const inner = named.filter(({ direction }) => !direction);
  for (const [name, members] of groupBy(inner, busOf)) {
    const [first, ...others] = members.flatMap((wire) => [...operations(netlist, wire)]);
    // A bundle that only gathers signals is glue too, if they come from several places.
    const places = new Set(
      members.map((wire) => driverOf(netlist, wire)).map((driver) => "scope" in driver && driver.scope),
    );
    if (!first && places.size === 1) continue;
    const chosen = members.filter((wire) => isMux(netlist, wire));
    const symbol = members.length === 1 && others.length === 0 ? SYMBOLS[first] : undefined;
    if (2 * chosen.length > members.length && chosen.some(({ width }) => width > 1)) glue.push(mux(members));
    else glue.push({ kind: "logic", name, detail: symbol ?? "", members });
  }
  return glue;
}

function joined(same: readonly Block[]): Block {
  const [{ kind }] = same;
  const names = same.map(({ name }) => name);
  const name = groupName(names, names.join(", "));
  return same.length === 1
    ? same[0]
    : { kind, name, detail: `×${same.length}`, members: same.flatMap(({ members }) => members) };
}

/** Joins multiplexers that choose among the same blocks for one child, and logic that one loop made. */
function withLikeJoined(glue: readonly Block[], connections: readonly Connection[]): Block[] {
  const hasManyMuxes = glue.filter(({ kind }) => kind === "mux").length > FEW_MUXES;
  const inputs = groupBy(connections, ({ to }) => to);
  const keyOf = (block: Block): unknown => {
    const [net] = block.members as Net[];
    if (block.kind === "logic") {
      const place = net.origin.locate();
      return place ? `${place.file}:${place.line}:${place.column}` : block;
    }
    const options = (inputs.get(block) ?? []).filter(({ route }) => route !== "select");
    const sources = [...new Set(options.map(({ from }) => from.name))].sort();
    return hasManyMuxes && net.direction === "input" && sources.length > 1
      ? `${net.scope.name} ${sources}`
      : block;
  };
  return [...groupBy(glue, keyOf).values()].map(joined);
}

/** The glue that is worth a block. `connect` gives the connections that some blocks would have. */
export function glueOf(
  netlist: Netlist,
  scope: Scope,
  parts: readonly Block[],
  connect: (blocks: readonly Block[]) => Connection[],
): Block[] {
  const room = MOST_BLOCKS - parts.length;
  if (room <= 0) return [];
  const apart = allGlue(netlist, scope);
  if (parts.length + apart.length <= FEW_BLOCKS) return apart;

  const glue = withLikeJoined(apart, connect([...parts, ...apart]));
  const connections = connect([...parts, ...glue]);
  const [inputs, outputs] = [groupBy(connections, ({ to }) => to), groupBy(connections, ({ from }) => from)];
  /** How many arrows are saved by drawing this block: without it, each of its readers reads each of its sources. */
  const saving = (block: Block): number => {
    const sources = new Set(inputs.get(block)?.map(({ from }) => from)).size;
    const readers = new Set(outputs.get(block)?.map(({ to }) => to)).size;
    return sources * readers - sources - readers;
  };
  const hubs = glue.filter((block) => block.kind === "logic" && saving(block) >= 0);
  const muxes = glue.filter(({ kind }) => kind === "mux");
  const wanted =
    hubs.length + muxes.length <= Math.min(room, parts.length)
      ? [...muxes, ...hubs]
      : [...muxes.filter((mux) => saving(mux) >= 0), ...hubs];
  return wanted.sort((a, b) => saving(b) - saving(a)).slice(0, room);
}
