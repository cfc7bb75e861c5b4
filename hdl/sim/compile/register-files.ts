/**
 * A register file is often written as separate registers and a `case`. They lie side by side in storage all the same, so
 * a read can be one load at an index instead of a jump that is hard to predict.
 */
import { binary, mux } from "./algebra.ts";
import type { Effect } from "./effects.ts";
import type { Graph, Node } from "./graph.ts";
import { orderedCone } from "./hazards.ts";
import { rewriter } from "./rewrite.ts";
import { addressOf } from "./snapshot.ts";
import type { Plane } from "./storage.ts";
import { cat, resize } from "./wiring.ts";

const [FEWEST_WORDS, WIDEST_INDEX] = [4, 8];

/** The node as an indexed load, if it is a choice among registers at equal distances and one other value. */
function indexedRead(graph: Graph, { op, width, keys = [], args }: Node): Node | undefined {
  const [subject] = args;
  if (op !== "case" || subject.significant > WIDEST_INDEX || keys.length + 1 < FEWEST_WORDS) return undefined;
  const arms = Array.from({ length: 2 ** subject.significant }, (_, key) => args[keys.indexOf(key) + 2]);
  const first = arms.findIndex((arm) => arm.op === "state");
  const { size } = arms[first]?.plane ?? { size: 1 };
  const stride =
    first >= 0 && arms[first + 1]?.op === "state" ? addressOf(arms[first + 1]) - addressOf(arms[first]) : 0;
  const shift = Math.log2(stride / size);
  if (!(Number.isInteger(shift) && shift >= 0)) return undefined;
  const address = addressOf(arms[first]);
  const isInPlace = (arm: Node | undefined, i: number): boolean =>
    arm?.op === "state" && arm.plane?.size === size && addressOf(arm) === address + i * stride;
  let count = 0;
  while (isInPlace(arms[first + count], count)) count++;
  const [other, ...more] = new Set(arms.toSpliced(first, count));
  if (count < FEWEST_WORDS || more.length > 0) return undefined;

  const members = arms.slice(first, first + count).map(({ plane }) => plane as Plane);
  const plane: Plane = { address, size, width, depth: count << shift, members };
  const word = binary(
    graph,
    "sub",
    resize(graph, subject, WIDEST_INDEX + 1),
    graph.constant(WIDEST_INDEX + 1, first),
  );
  const inside = other ? binary(graph, "ult", word, graph.constant(word.width, count)) : graph.constant(1, 1);
  const safe = mux(graph, inside, word, graph.constant(word.width, 0));
  const index = shift > 0 ? cat(graph, [safe, graph.constant(shift, 0)]) : safe;
  return mux(graph, inside, graph.node("word", width, [index], { plane }), other);
}

/** The parts of a cycle, with such loads. */
export function withIndexedReads(parts: readonly (readonly Effect[])[], graph: Graph): (readonly Effect[])[] {
  const rewritten = rewriter(orderedCone(parts.flat(), graph), graph, (node, present, replaced) => {
    const load = indexedRead(graph, present);
    if (load) replaced.set(node, load);
  });
  return parts.map(rewritten);
}
