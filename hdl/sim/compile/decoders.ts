/**
 * An instruction decoder is much logic on one word, and a program has few different words. So what such logic gives
 * for a word is kept in a direct-mapped table, and a cycle works it out only if the table lacks the word.
 */
import { binary, mux } from "./algebra.ts";
import { type Effect, store } from "./effects.ts";
import type { Graph, Node } from "./graph.ts";
import { eachEffect, operandsOf, orderedCone } from "./hazards.ts";
import { once } from "./link.ts";
import type { Logic } from "./logic.ts";
import { rewriter } from "./rewrite.ts";
import type { Plane } from "./storage.ts";
import { cat, slice, zeroExtend } from "./wiring.ts";

const INDEX_BITS = 11;
/** Multiplying by this, 2³² over the golden ratio, spreads keys evenly over the highest bits. */
const SPREAD = 0x9e3779b1;
/** Logic is taken for a decoder if it tests fields of its word so many times, and a table saves so many operations. */
const [MIN_TESTS, MIN_SAVING] = [8, 60];
/** What a comparison and a jump cost, in simple operations. */
const COSTS: Partial<Record<Node["op"], number>> = { eq: 3, ne: 3, case: 12 };

/** The logic that depends on `key` alone, operands first, and the part of it that something else reads. */
interface Decoder {
  readonly key: Node;
  readonly nodes: Node[];
  readonly outputs: Set<Node>;
}

/** `ordered` is the cone of the effects. */
function findDecoders(effects: readonly Effect[], ordered: readonly Node[], graph: Graph): Decoder[] {
  const byKey = new Map<Node, Decoder>();
  const decoderOf = new Array<Decoder>(graph.size);
  const keyOf = (node: Node): Node => decoderOf[node.id]?.key ?? node;
  const read = (node: Node): void => void decoderOf[node.id]?.outputs.add(node);
  for (const node of ordered) {
    const first = node.args.find(({ op }) => op !== "const");
    const key = first && keyOf(first);
    const isPure = !node.plane && node.op !== "host" && node.width <= 64;
    if (
      key &&
      isPure &&
      key.width <= 32 &&
      node.args.every((arg) => arg.op === "const" || keyOf(arg) === key)
    ) {
      decoderOf[node.id] = byKey.get(key) ?? { key, nodes: [], outputs: new Set() };
      byKey.set(key, decoderOf[node.id]);
      decoderOf[node.id].nodes.push(node);
    } else {
      node.args.forEach(read);
    }
  }
  eachEffect(effects, (effect) => operandsOf(effect).forEach(read));
  return [...byKey.values()].filter(isWorthATable);
}

/** A word that is only tested whole may well be a counter, which never has the same value twice. */
function isWorthATable({ key, nodes, outputs }: Decoder): boolean {
  const tests = nodes.filter(({ op, args }) => op in COSTS && args[0] !== key).length;
  const cost = nodes.reduce((sum, { op }) => sum + (COSTS[op] ?? 1), 0);
  return tests >= MIN_TESTS && cost - outputs.size >= MIN_SAVING;
}

/** Makes the table and the code that fills an entry. Gives a load for each output. `value` stands for the key. */
function tabulate(
  { key, nodes, outputs }: Decoder,
  value: Node,
  graph: Graph,
  logic: Logic,
): Map<Node, Node> {
  const { storage, host } = logic;
  // An entry has its key and then the outputs, the widest first so that each is aligned.
  const sizeOf = ({ width }: Node): 1 | 4 | 8 => (width <= 8 ? 1 : width <= 32 ? 4 : 8);
  const fields = [...outputs].sort((a, b) => b.width - a.width);
  const entryBits = Math.ceil(Math.log2(fields.reduce((bytes, field) => bytes + sizeOf(field), 8)));
  const table = storage.allocate(2 ** (INDEX_BITS + entryBits), 64);
  const planeAt = (offset: number, size: Plane["size"], width: number): Plane => ({
    address: table + offset,
    size,
    width,
    depth: 2 ** (INDEX_BITS + entryBits) / size,
  });
  const keys = planeAt(0, 4, key.width);
  let offset = 8;
  const planes = fields.map((field) => {
    offset += sizeOf(field);
    return planeAt(offset - sizeOf(field), sizeOf(field), field.width);
  });

  const entryOf = (word: Node): Node => {
    const spread = binary(graph, "mul", zeroExtend(graph, word, 32), graph.constant(32, SPREAD));
    return word.width <= INDEX_BITS ? word : slice(graph, spread, 32 - INDEX_BITS, INDEX_BITS);
  };
  const indexIn = (plane: Plane, entry: Node): Node =>
    cat(graph, [entry, graph.constant(entryBits - Math.log2(plane.size), 0)]);
  const read = (plane: Plane, entry: Node): Node =>
    graph.node("word", plane.width, [indexIn(plane, entry)], { plane });

  const [given, filled] = [storage.newPlane(key.width), storage.newPlane(Math.min(key.width, INDEX_BITS))];
  const missing = graph.node("state", key.width, [], { plane: given });
  const copies = new Map([[key, missing]]);
  for (const node of nodes) copies.set(node, graph.remade(node, copies));
  const entry = entryOf(missing);
  const fill = once(logic, graph, [
    store(filled, graph.constant(1, 0), entry),
    store(keys, indexIn(keys, entry), missing),
    ...fields.map((field, i) => store(planes[i], indexIn(planes[i], entry), copies.get(field) as Node)),
  ]);
  // Every entry starts with the key 0, but that key leads only to the first.
  fill();

  const usual = entryOf(value);
  const [afterFilling] = host.invoke(graph, [value], [given], [filled], fill);
  const found = mux(graph, binary(graph, "eq", read(keys, usual), value), usual, afterFilling);
  return new Map(fields.map((field, i) => [field, read(planes[i], found)]));
}

/** The parts of a cycle, with a table for each decoder. */
export function withDecoderTables(
  parts: readonly (readonly Effect[])[],
  graph: Graph,
  logic: Logic,
): (readonly Effect[])[] {
  const cycle = parts.flat();
  const ordered = orderedCone(cycle, graph);
  const decoders = new Map(findDecoders(cycle, ordered, graph).map((decoder) => [decoder.key, decoder]));
  const rewritten = rewriter(ordered, graph, (node, present, replaced) => {
    const decoder = decoders.get(node);
    if (decoder)
      for (const [output, load] of tabulate(decoder, present, graph, logic)) replaced.set(output, load);
  });
  return parts.map(rewritten);
}
