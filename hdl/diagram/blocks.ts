/** The blocks for a module's ports, children, registers and memories. Where there are many, like ones are joined. */
import type { Memory, Net, Scope } from "../netlist/types.ts";
import { firstWord, groupBy, groupName, withoutNumbers } from "./names.ts";
import type { Block, BlockKind, Carrier, Connection } from "./types.ts";

/** Beyond `MANY_BLOCKS`, numbered rows of blocks are joined. Beyond `MOST_BLOCKS`, any blocks may be. */
const MANY_BLOCKS = 24;
const MOST_BLOCKS = 40;
/** Up to this many ports, registers or instances are never joined. */
const FEW = 8;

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
  return classes.size === 1 ? `${children.length} × ${children[0].moduleName}` : `${children.length} modules`;
}

function eachPart(scope: Scope, isClockOrReset: (port: Net) => boolean): Block[] {
  const ports = (direction: Net["direction"]): Net[] =>
    scope.nets.filter((net) => net.direction === direction && net.storage === "wire" && !isClockOrReset(net));
  const registers = scope.nets.filter(({ storage }) => storage === "reg");
  // Registers that the user did not name are not worth a block each.
  const unnamed = registers.filter(({ anonymous }) => anonymous);
  return [
    ...carrierBlocks("input", ports("input"), portDetail),
    ...scope.children.map((child): Block => {
      const { name, moduleName } = child;
      return { kind: "module", name, detail: moduleName === name ? "" : moduleName, members: [child] };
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

/** Joins blocks that have the same key, if there are at least `least` of them and their kind has more than a few. */
function joinedBy(
  blocks: readonly Block[],
  keyOf: (block: Block, place: number) => unknown,
  least = 2,
): Block[] {
  return [...groupBy(blocks, ({ kind }) => kind).values()].flatMap((peers) => {
    if (peers.length <= FEW) return peers;
    const largestFirst = peers.toSorted((a, b) => b.members.length - a.members.length);
    const places = new Map(largestFirst.map((block, i) => [block, i]));
    const families = groupBy(peers, (block) => keyOf(block, places.get(block) as number));
    return [...families.values()].flatMap((family) => (family.length >= least ? joined(family) : family));
  });
}

/** Ways to join blocks that are still too many, the gentlest first. */
const JOININGS: readonly ((block: Block, place: number) => unknown)[] = [
  (block) => withoutNumbers(block.name),
  (block) => (block.kind === "module" ? block : firstWord(block.name)),
  (block) => (block.kind === "module" || block.name.includes("*") ? block : "the rest"),
  (block) => (block.kind === "module" ? (block.members[0] as Scope).moduleName : block),
  (block, place) => (place < (block.kind === "module" ? 2 * FEW : FEW) ? block : "the rest"),
];

/** Verilog has no bundles, but ports such as `s_axi_*` are meant as one. */
function portFamily(block: Block): unknown {
  const isPort = block.kind === "input" || block.kind === "output";
  return isPort && block.members[0].verilogName !== undefined ? firstWord(block.name) : block;
}

export function partsOf(scope: Scope, isClockOrReset: (port: Net) => boolean): Block[] {
  let blocks = joinedBy(eachPart(scope, isClockOrReset), portFamily, 3);
  if (blocks.length > MANY_BLOCKS) blocks = joinedBy(blocks, ({ name }) => withoutNumbers(name), 4);
  for (const keyOf of JOININGS) if (blocks.length > MOST_BLOCKS) blocks = joinedBy(blocks, keyOf);
  return blocks;
}

/** Among many blocks, joins three or more instances of one module that have all the same neighbours. */
export function withTwinsJoined(blocks: readonly Block[], connections: readonly Connection[]): Block[] {
  if (blocks.length <= MANY_BLOCKS) return [...blocks];
  const keyOf = (block: Block): unknown => {
    if (block.kind !== "module") return block;
    const neighbours = connections.flatMap(({ from, to }) =>
      from === block ? `to ${to.name}` : to === block ? `from ${from.name}` : [],
    );
    return [(block.members[0] as Scope).moduleName, ...new Set(neighbours.sort())].join();
  };
  return [...groupBy(blocks, keyOf).values()].flatMap((twins) => (twins.length > 2 ? joined(twins) : twins));
}
