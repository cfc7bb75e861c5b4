/** A choice among constants, such as an S-box or a decoder, is one read of a table instead of a jump that is hard to predict. */
import type { Net, Switch } from "../../netlist/types.ts";
import { binary, mux } from "./algebra.ts";
import type { Graph, Node } from "./graph.ts";
import type { Storage } from "./storage.ts";
import { zeroExtend } from "./wiring.ts";

/** A smaller choice is faster as a jump, which it often shares with others on its subject. */
const MIN_CASES = 12;
/** A sparse table would spend the cache on its default. */
const SMALL_TABLE = 256;
const MAX_WORDS_A_CASE = 16;

/** The net that a large switch gives a constant whatever its subject is, if that is all it does: a clocked ROM. */
export function romTarget({ subject, branches, otherwise }: Switch): Net | undefined {
  const bodies = branches.map(({ body }) => body);
  const keys = branches.flatMap(({ values }) => values).filter((key) => key < 2 ** subject.width).length;
  if (keys < 2 ** subject.width) bodies.push(otherwise);
  const first = bodies[0]?.[0];
  if (keys < MIN_CASES || first?.kind !== "assign") return undefined;
  const onlyConstants = bodies.every(
    ([only, other]) =>
      !other && only?.kind === "assign" && only.target === first.target && only.value.op === "const",
  );
  return onlyConstants && (keys < 2 ** subject.width || otherwise.length === 0) ? first.target : undefined;
}

/** The node itself, unless it is a `case` that a table can stand for. */
export function tabulated(graph: Graph, storage: Storage, node: Node): Node {
  const { op, keys = [], width } = node;
  const [subject, otherwise, ...arms] = node.args;
  if (op !== "case" || keys.length < MIN_CASES || arms.some((arm) => arm.op !== "const")) return node;
  if (otherwise.op !== "const") return node;
  const limit = Math.max(SMALL_TABLE, MAX_WORDS_A_CASE * keys.length);
  const covers = 2 ** subject.significant <= limit;
  // If it cannot have a word for every subject, its last word stands for all those past the keys.
  const last = covers ? 2 ** subject.significant - 1 : keys[keys.length - 1] + 1;
  if (last > limit) return node;
  const words = new Array<bigint>(last + 1).fill(otherwise.value);
  for (const [i, key] of keys.entries()) words[key] = arms[i].value;
  const end = graph.constant(subject.width, last);
  const index = covers ? subject : mux(graph, binary(graph, "ult", subject, end), subject, end);
  const plane = storage.table(node.significant, words);
  return zeroExtend(graph, graph.node("word", plane.width, [index], { plane }), width);
}
