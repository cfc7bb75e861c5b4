/** Decides what the blocks of a module's diagram are. A module with many parts is drawn in less detail. */
import type { Expr, Memory, Net, Netlist, Scope, Statement } from "../netlist/types.ts";
import { actionsOf, expressionsOf, subexpressions } from "../netlist/walk.ts";
import { commonPrefix, firstWord, groupBy, groupName, withoutNumbers } from "./names.ts";
import type { Block, BlockKind, Carrier, Connection } from "./types.ts";

/** With more blocks than this, multiplexers and named logic are left to the arrows. */
const MOST_WITH_LOGIC = 36;
/** With more than this, blocks of like names are joined. */
const MOST_BLOCKS = 40;
/** So many ports, registers or instances are never worth joining. */
const FEW = 8;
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

/** Whether it only passes bits on. */
export function isWiring({ op }: Expr): boolean {
  return op === "net" || op === "const" || op === "slice" || op === "cat" || op === "sext" || op === "read";
}

export function busOf(carrier: Carrier): string {
  return carrier.group ?? carrier.name;
}

function bits(carriers: readonly Carrier[]): string {
  const total = carriers.reduce((sum, { width }) => sum + width, 0);
  return total === 1 ? "" : `${total} bits`;
}

function portDetail(nets: readonly Net[]): string {
  return [nets[0].direction, bits(nets)].filter(Boolean).join(", ");
}

function size(memories: readonly Memory[]): string {
  const [{ depth }] = memories;
  if (memories.some((memory) => memory.depth !== depth)) return `${memories.length} arrays`;
  return `${depth} × ${memories.reduce((sum, { width }) => sum + width, 0)}`;
}

function carrierBlocks<C extends Carrier>(
  kind: BlockKind,
  carriers: readonly C[],
  detail: (members: readonly C[]) => string,
): Block[] {
  return [...groupBy(carriers, busOf)].map(([name, members]) => ({
    kind,
    name,
    detail: detail(members),
    members,
  }));
}

function moduleDetail(children: readonly Scope[]): string {
  const classes = new Set(children.map(({ moduleName }) => moduleName));
  if (children.length === 1) return children[0].moduleName;
  return classes.size === 1 ? `${children.length} × ${children[0].moduleName}` : `${children.length} modules`;
}

function parts(scope: Scope, isClockOrReset: (port: Net) => boolean): Block[] {
  const ports = (direction: Net["direction"]): Net[] =>
    scope.nets.filter((net) => net.direction === direction && net.storage === "wire" && !isClockOrReset(net));
  const registers = scope.nets.filter(({ storage }) => storage === "reg");
  // What the user did not name is not worth a block each.
  const unnamed = registers.filter(({ anonymous }) => anonymous);
  return [
    ...carrierBlocks("input", ports("input"), portDetail),
    ...scope.children.map((child): Block => {
      return { kind: "module", name: child.name, detail: child.moduleName, members: [child] };
    }),
    ...carrierBlocks(
      "register",
      registers.filter(({ anonymous }) => !anonymous),
      portDetail,
    ),
    ...(unnamed.length > 0
      ? [{ kind: "register", name: "unnamed", detail: bits(unnamed), members: unnamed } as const]
      : []),
    ...carrierBlocks("memory", scope.memories, size),
    ...carrierBlocks("output", ports("output"), portDetail),
  ];
}

/** The one expression that drives a wire, seen through wires that have no name. */
export function driverOf(netlist: Netlist, wire: Net): Expr | undefined {
  let value: Expr = wire;
  do {
    const statements: readonly Statement[] = netlist.drivers.get(value) ?? [];
    const last = statements.at(-1);
    if (last?.kind !== "assign") return value === wire ? undefined : value;
    value = last.value;
  } while (value.op === "net" && value.anonymous && value.storage === "wire");
  return value;
}

/** Whether a wire is a choice among values that are not all constants. */
function isMux(netlist: Netlist, wire: Net): boolean {
  if (wire.width === 1) return false;
  const value = driverOf(netlist, wire);
  const options = value
    ? value.op === "mux" || value.op === "select"
      ? value.args.slice(1)
      : []
    : actionsOf(netlist.drivers.get(wire) ?? []).flatMap((action) => ("value" in action ? action.value : []));
  return options.filter(({ op }) => op !== "const").length > 1;
}

/** The operations that drive some wires, or undefined if a statement chooses among them. */
export function operations(netlist: Netlist, wires: readonly Net[]): Expr[] | undefined {
  const values = wires.map((wire) => driverOf(netlist, wire));
  if (values.includes(undefined)) return undefined;
  return [...subexpressions(values as Expr[])].filter((expr) => !isWiring(expr));
}

/** The multiplexers in front of children and outputs, and the named wires that compute something. */
function logicBlocks(netlist: Netlist, scope: Scope): { muxes: Block[]; logic: Block[] } {
  const reads = (wire: Net): boolean =>
    expressionsOf(netlist.drivers.get(wire) ?? []).some(({ op }) => op !== "const");
  const named = scope.nets.filter((net) => net.storage === "wire" && !net.anonymous && reads(net));
  const ports = [
    ...named.filter(({ direction }) => direction === "output"),
    ...scope.children.flatMap(({ nets }) => nets.filter(({ direction }) => direction === "input")),
  ];
  const mux = (members: Net[]): Block => ({
    kind: "mux",
    name: commonPrefix(members.map(({ name }) => name)),
    detail: "",
    members,
  });
  const muxes = ports.filter((port) => isMux(netlist, port) && port.width > 2).map((port) => mux([port]));
  const logic: Block[] = [];
  const inner = named.filter(({ direction }) => !direction);
  for (const [name, members] of groupBy(inner, busOf)) {
    const computed = operations(netlist, members);
    if (computed?.length === 0) continue;
    const symbols = new Set(computed?.map(({ op }) => SYMBOLS[op]));
    const symbol = symbols.size === 1 ? [...symbols][0] : undefined;
    if (members.some((wire) => isMux(netlist, wire))) muxes.push(mux(members));
    else logic.push({ kind: "logic", name, detail: symbol ?? "", members });
  }
  return { muxes, logic };
}

const PLURALS: Partial<Record<BlockKind, string>> = {
  input: "inputs",
  output: "outputs",
  module: "modules",
  register: "registers",
  memory: "memories",
};

function joined(blocks: readonly Block[]): Block {
  if (blocks.length === 1) return blocks[0];
  const [{ kind }] = blocks;
  const members = blocks.flatMap((block) => block.members);
  const names = blocks.map(({ name }) => name);
  const detail = kind === "module" ? moduleDetail(members as Scope[]) : `${blocks.length} ${PLURALS[kind]}`;
  return { kind, name: groupName(names, `other ${PLURALS[kind]}`), detail, members };
}

/** Ways to join blocks, the gentlest first. Blocks of one kind and one key become one. */
const JOININGS: readonly ((block: Block, peers: readonly Block[]) => unknown)[] = [
  (block) => withoutNumbers(block.name),
  (block) => (block.kind === "module" ? block : firstWord(block.name)),
  (block) => (block.kind === "module" || block.name.endsWith("*") ? block : "the rest"),
  (block) => (block.kind === "module" ? (block.members[0] as Scope).moduleName : block),
  (block, peers) => (peers.indexOf(block) < (block.kind === "module" ? 2 * FEW : FEW) ? block : "the rest"),
];

export function blocksOf(netlist: Netlist, scope: Scope, isClockOrReset: (port: Net) => boolean): Block[] {
  let blocks = parts(scope, isClockOrReset);
  if (blocks.length < MOST_WITH_LOGIC) {
    const { muxes, logic } = logicBlocks(netlist, scope);
    const extra = [[...muxes, ...logic], muxes].find(
      ({ length }) => blocks.length + length <= MOST_WITH_LOGIC,
    );
    return [...blocks, ...(extra ?? [])];
  }
  for (const keyOf of JOININGS) {
    if (blocks.length <= MOST_BLOCKS) break;
    blocks = [...groupBy(blocks, ({ kind }) => kind).values()].flatMap((peers) => {
      if (peers.length <= FEW) return peers;
      const largestFirst = peers.toSorted((a, b) => b.members.length - a.members.length);
      return [...groupBy(peers, (block) => keyOf(block, largestFirst)).values()].map(joined);
    });
  }
  return blocks;
}

/** Where there are many multiplexers, those that choose among the same blocks for one child are drawn as one. */
export function withMuxesJoined(blocks: readonly Block[], connections: readonly Connection[]): Block[] {
  if (blocks.filter(({ kind }) => kind === "mux").length <= FEW_MUXES) return [...blocks];
  const keyOf = (block: Block): unknown => {
    const [port] = block.members as Net[];
    const options = connections.filter(({ to, route }) => to === block && route !== "select");
    const sources = [...new Set(options.map(({ from }) => blocks.indexOf(from)))].sort();
    const isJoinable = block.kind === "mux" && port.direction === "input" && sources.length > 1;
    return isJoinable ? `${port.scope.name} ${sources}` : block;
  };
  return [...groupBy(blocks, keyOf).values()].map((same) => {
    const name = same.map((block) => block.name).join(", ");
    return same.length === 1
      ? same[0]
      : { kind: "mux", name, detail: `×${same.length}`, members: same.flatMap(({ members }) => members) };
  });
}
