/** Puts blocks in order from left to right, so that few and narrow wires run backwards. */
import type { Block, Wire } from "./types.ts";

/** Authors tend to declare things in the order in which data flows, which decides where a loop is cut. */
const TO_LATER = 1.5;
const TO_NEXT = 4;
const INERTIA = 1;
/** Beyond this, more bits do not make a wire more important. */
const WIDE = 64;

/** What it costs if a block comes after one that reads it. */
type Costs = Map<Block, Map<Block, number>>;

function isGlue({ kind }: Block): boolean {
  return kind === "mux" || kind === "logic";
}

function asDeclared(blocks: readonly Block[]): Block[] {
  const end = ({ kind }: Block): number => (kind === "input" ? -1 : kind === "output" ? 1 : 0);
  const places = new Map(blocks.map((block) => [block, block.members[0].origin.locate()]));
  const files = [...new Set([...places.values()].map((place) => place?.file))];
  const file = (block: Block): number => files.indexOf(places.get(block)?.file);
  const line = (block: Block): number => places.get(block)?.line ?? 0;
  return blocks.toSorted((a, b) => end(a) - end(b) || file(a) - file(b) || line(a) - line(b));
}

function costsOf(blocks: readonly Block[], wires: readonly Wire[]): Costs {
  const costs: Costs = new Map(blocks.map((block) => [block, new Map()]));
  for (const { from, taps } of wires) {
    const row = costs.get(from) as Map<Block, number>;
    for (const { block, bits, route } of taps) {
      // One line serves all its readers.
      const weight = (Math.min(bits, WIDE) * (route === "direct" ? 1 : 0.2)) / taps.length ** 2;
      row.set(block, Math.sqrt(Math.min(WIDE, (row.get(block) ?? 0) ** 2 + weight)));
    }
  }
  return costs;
}

/** The costs between the other blocks, as if the glue were part of the wires. */
function throughGlue(costs: Costs, declared: readonly Block[]): Costs {
  const through: Costs = new Map([...costs].map(([block, row]) => [block, new Map(row)]));
  for (const [glue, onward] of through) {
    if (!isGlue(glue)) continue;
    for (const row of through.values())
      for (const [to, cost] of onward)
        row.set(to, Math.max(row.get(to) ?? 0, Math.min(row.get(glue) ?? 0, cost)));
  }
  for (const [i, from] of declared.entries()) {
    const row = through.get(from) as Map<Block, number>;
    for (const [step, to] of declared.slice(i + 1).entries()) {
      const areModules = from.kind === "module" && to.kind === "module";
      const cost = (row.get(to) ?? 0) * (step === 0 ? TO_NEXT : areModules ? TO_LATER : 1);
      row.set(to, cost + (areModules ? INERTIA : 0));
    }
  }
  return through;
}

/** Moves one of `movable` at a time to its best place, until none has a better one. */
function sift(order: Block[], movable: readonly Block[], costs: Costs): void {
  const cost = (from: Block, to: Block): number => costs.get(from)?.get(to) ?? 0;
  for (let moved = true; moved; ) {
    moved = false;
    for (const block of movable) {
      const now = order.indexOf(block);
      order.splice(now, 1);
      const totals = [0];
      for (const [place, other] of order.entries())
        totals.push(totals[place] + cost(block, other) - cost(other, block));
      const best = totals.reduce((a, _, b) => (totals[b] < totals[a] - 1e-6 ? b : a), now);
      order.splice(best, 0, block);
      moved ||= best !== now;
    }
  }
}

export function inFlowOrder(blocks: readonly Block[], wires: readonly Wire[]): Block[] {
  const costs = costsOf(blocks, wires);
  const order = asDeclared(blocks.filter((block) => !isGlue(block)));
  sift(order, [...order], throughGlue(costs, order));

  const free: Block[] = [];
  for (const glue of blocks.filter(isGlue)) {
    // A multiplexer that drives a port stands just before it.
    const [net] = glue.members;
    const driven = order.findIndex(({ members }) => "scope" in net && members.includes(net.scope));
    if (driven < 0) free.push(glue);
    order.splice(driven < 0 ? order.length : driven, 0, glue);
  }
  sift(order, free, costs);
  return order;
}
