/** Puts blocks in order from left to right, so that few and narrow wires run backwards. */
import type { Net } from "../netlist/types.ts";
import { isGlue } from "./glue.ts";
import type { Block, Wire } from "./types.ts";
import { bitsOf } from "./wires.ts";

/** Beyond this, more bits do not make a wire more important. */
const WIDE = 256;

/** For each block and each of its readers, what it costs if the reader comes first. */
type Costs = Map<Block, Map<Block, number>>;

function asDeclared(blocks: readonly Block[]): Block[] {
  const end = ({ kind }: Block): number => (kind === "input" ? 0 : 1);
  const places = new Map(blocks.map((block) => [block, block.members[0].origin.locate()]));
  const files = [...new Set([...places.values()].map((place) => place?.file))];
  const file = (block: Block): number => files.indexOf(places.get(block)?.file);
  const line = (block: Block): number => places.get(block)?.line ?? 0;
  return blocks.toSorted((a, b) => end(a) - end(b) || file(a) - file(b) || line(a) - line(b));
}

/** The cost of each wire if it runs backwards. If `shared`, its readers divide the cost, since one line serves them all. */
function costsOf(blocks: readonly Block[], wires: readonly Wire[], shared: boolean): Costs {
  const costs: Costs = new Map(blocks.map((block) => [block, new Map()]));
  for (const { from, taps } of wires) {
    const row = costs.get(from) as Map<Block, number>;
    for (const { block, bits, route } of taps) {
      const weight =
        (Math.min(bits, WIDE) * (route === "direct" ? 1 : 0.2)) / (shared ? taps.length ** 2 : 1);
      row.set(block, Math.sqrt(Math.min(WIDE, (row.get(block) ?? 0) ** 2 + weight)));
    }
  }
  return costs;
}

/** The costs between the other blocks, as if the glue were part of the wires. */
function throughGlue(costs: Costs): Costs {
  for (const [glue, onward] of costs) {
    if (!isGlue(glue)) continue;
    for (const row of costs.values())
      for (const [to, cost] of onward)
        row.set(to, Math.hypot(row.get(to) ?? 0, Math.min(row.get(glue) ?? 0, cost)));
  }
  return costs;
}

type Cost = (from: Block, to: Block) => number;

function lookUp(costs: Costs): Cost {
  return (from, to) => (from === to ? 0 : (costs.get(from)?.get(to) ?? 0));
}

/** Moves one of `movable` at a time to its best place, until none has a better one. */
function sifted(start: readonly Block[], movable: readonly Block[], cost: Cost): Block[] {
  const order = [...start];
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
  return order;
}

/** From the inputs and the first part on, always takes the block that has most of its input from those taken. */
function downstream(declared: readonly Block[], cost: Cost): Block[] {
  const first = declared.findIndex(({ kind }) => kind !== "input") + 1;
  const [order, left] = [declared.slice(0, first), declared.slice(first)];
  const input = (block: Block, sources: readonly Block[]): number =>
    sources.reduce((sum, from) => sum + cost(from, block) ** 2, 0);
  while (left.length > 0) {
    const shares = left.map((block) =>
      input(block, left) === 0 ? 1 : input(block, order) / input(block, declared),
    );
    order.push(...left.splice(shares.indexOf(Math.max(...shares)), 1));
  }
  return order;
}

/** The cost of swapping two blocks' declared order. Authors tend to declare things as data flows, wide registers above all. */
function swapCost(a: Block, b: Block): number {
  if (a.kind === "module" && b.kind === "module") return 1;
  if (a.kind !== "register" || b.kind !== "register") return 0;
  return 2 * Math.sqrt(Math.min(...[a, b].map(({ members }) => bitsOf(members as Net[]))));
}

function orderOfParts(blocks: readonly Block[], wires: readonly Wire[]): Block[] {
  const declared = asDeclared(blocks.filter((block) => !isGlue(block) && block.kind !== "output"));
  const [width, shared] = [false, true].map((isShared) =>
    lookUp(throughGlue(costsOf(blocks, wires, isShared))),
  );
  const start = downstream(declared, width);
  // The wire from a block's main source counts in full, even if it has other readers.
  const mainSource = new Map(
    start.map((block, i) => [block, start.slice(0, i).sort((a, b) => width(b, block) - width(a, block))[0]]),
  );
  const sources = new Set(wires.map(({ from }) => from));
  const costs: Costs = new Map(
    declared.map((from, i) => {
      const row = declared.map((to, j): [Block, number] => {
        const isSwap = i < j && sources.has(from) && sources.has(to);
        const wired = mainSource.get(to) === from ? width(from, to) : shared(from, to);
        return [to, wired + (isSwap ? swapCost(from, to) : 0)];
      });
      return [from, new Map(row)];
    }),
  );
  const cost = lookUp(costs);
  const total = (order: readonly Block[]): number =>
    order
      .flatMap((from, i) => order.slice(0, i).map((to) => cost(from, to)))
      .reduce((sum, each) => sum + each, 0);
  const [first, second] = [declared, start].map((order) => sifted(order, declared, cost));
  return total(second) < total(first) - 1e-6 ? second : first;
}

export function inFlowOrder(blocks: readonly Block[], wires: readonly Wire[]): Block[] {
  const order = [...orderOfParts(blocks, wires), ...blocks.filter(({ kind }) => kind === "output")];
  // A block that nothing reads may be placed even after an output.
  const free = order.filter((block) => block.kind !== "output" && !wires.some(({ from }) => from === block));
  for (const glue of blocks.filter(isGlue)) {
    // A multiplexer that drives a port stands just before it.
    const [net] = glue.members;
    const driven = order.findIndex(({ members }) => "scope" in net && members.includes(net.scope));
    if (driven < 0) free.push(glue);
    order.splice(driven < 0 ? order.length : driven, 0, glue);
  }
  return sifted(order, free, lookUp(costsOf(blocks, wires, true)));
}
