/** The blocks for a module's ports, children, registers and memories. Where there are many, like ones are joined. */
import type { Memory, Net, Scope } from "../netlist/types.ts";
import { firstWord, groupBy, groupName, withoutNumbers } from "./names.ts";
import type { Block, BlockKind, Carrier } from "./types.ts";

/** With more than this, blocks of like names are joined. */
const MOST_BLOCKS = 40;
/** So many ports, registers or instances are never worth joining. */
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
  if (children.length === 1) return children[0].moduleName;
  return classes.size === 1 ? `${children.length} × ${children[0].moduleName}` : `${children.length} modules`;
}

function eachPart(scope: Scope, isClockOrReset: (port: Net) => boolean): Block[] {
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

export function partsOf(scope: Scope, isClockOrReset: (port: Net) => boolean): Block[] {
  let blocks = eachPart(scope, isClockOrReset);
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
