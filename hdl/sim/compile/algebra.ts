/** Makes nodes of up to 64 bits, folding constants and identities on the way. */
import { allOnes } from "../../netlist/bits.ts";
import { applyOperator } from "../../netlist/evaluate.ts";
import type { Operation } from "../../netlist/types.ts";
import type { Graph, Node } from "./graph.ts";
import type { Arithmetic } from "./wasm.ts";
import { resize } from "./wiring.ts";

export type Binary = Exclude<Arithmetic, "eqz" | "clz" | "ctz" | "popcount">;

const COMPARISONS = new Set(["eq", "ne", "ult", "ule", "slt", "sle"]);
const COMMUTATIVE = new Set(["and", "or", "xor", "add", "mul", "eq", "ne"]);

export function folded(
  graph: Graph,
  op: Operation["op"],
  width: number,
  args: readonly Node[],
): Node | undefined {
  if (!args.every((arg) => arg.op === "const")) return undefined;
  const values = args.map((arg) => arg.value);
  return graph.constant(width, applyOperator({ op, width, args } as unknown as Operation, values));
}

export function not(graph: Graph, node: Node): Node {
  if (node.op === "not") return node.args[0];
  if (node.op === "eq" || node.op === "ne") return graph.node(node.op === "eq" ? "ne" : "eq", 1, node.args);
  return folded(graph, "not", node.width, [node]) ?? graph.node("not", node.width, [node]);
}

function comparedWithConstant(graph: Graph, op: "eq" | "ne", a: Node, b: Node): Node | undefined {
  if (b.significant > a.significant) return graph.constant(1, op === "eq" ? 0 : 1);
  if (a.width === 1) return (op === "eq") === (b.value === 1n) ? a : not(graph, a);
  // `|{a, b, c}` and `&{a, b, c}` need not put their bits side by side.
  if (a.op === "cat" && a.args.every(({ op, width }) => width === 1 || op === "const")) {
    let low = a.width;
    const differences = a.args.map((part) => {
      low -= part.width;
      return binary(graph, "ne", part, graph.constant(part.width, b.value >> BigInt(low)));
    });
    const inverted = differences.filter((each) => each.op === "not").length > differences.length / 2;
    const joined = inverted
      ? differences.reduce((all, each) => binary(graph, "and", all, not(graph, each)), graph.constant(1, 1))
      : differences.reduce((any, each) => binary(graph, "or", any, each));
    return inverted === (op === "eq") ? joined : not(graph, joined);
  }
  if (a.op !== "cat" || a.significant === a.width || a.args[0].op !== "const") return undefined;
  const width = Math.max(1, a.significant);
  return binary(graph, op, resize(graph, a, width), resize(graph, b, width));
}

function withConstant(graph: Graph, op: Binary, a: Node, b: Node): Node | undefined {
  const zero = b.value === 0n;
  const ones = b.value === allOnes(b.width);
  switch (op) {
    case "and":
      return zero ? b : ones ? a : undefined;
    case "or":
      return zero ? a : ones ? b : undefined;
    case "xor":
      return zero ? a : ones ? not(graph, a) : undefined;
    case "add":
    case "sub":
      return zero ? a : undefined;
    case "mul":
      return zero ? b : b.value === 1n ? a : undefined;
    case "eq":
    case "ne":
      return comparedWithConstant(graph, op, a, b);
    case "ult":
      return zero ? graph.constant(1, 0) : b.significant > a.significant ? graph.constant(1, 1) : undefined;
    default:
      return undefined;
  }
}

function withItself(graph: Graph, op: Binary, a: Node): Node | undefined {
  if (op === "and" || op === "or") return a;
  if (op === "xor" || op === "sub") return graph.constant(a.width, 0);
  return COMPARISONS.has(op) ? graph.constant(1, op === "eq" || op.endsWith("le") ? 1 : 0) : undefined;
}

/** `value & {n{enable}}` is a mux. */
function maskedBy(graph: Graph, value: Node, mask: Node): Node | undefined {
  const { op, width, args } = mask.op === "not" ? mask.args[0] : mask;
  if (op !== "sext" || args[0].width > 1) return undefined;
  const enable = mask.op === "not" ? not(graph, args[0]) : args[0];
  return mux(graph, enable, value, graph.constant(width, 0));
}

export function binary(graph: Graph, op: Binary, left: Node, right: Node): Node {
  const width = COMPARISONS.has(op) ? 1 : left.width;
  const masked = op === "and" ? (maskedBy(graph, left, right) ?? maskedBy(graph, right, left)) : undefined;
  if (masked) return masked;
  const [a, b] = COMMUTATIVE.has(op) && left.op === "const" ? [right, left] : [left, right];
  return (
    folded(graph, op, width, [a, b]) ??
    (b.op === "const" ? withConstant(graph, op, a, b) : a === b ? withItself(graph, op, a) : undefined) ??
    graph.node(op, width, [a, b])
  );
}

export function isZero(graph: Graph, node: Node): Node {
  return binary(graph, "eq", node, graph.constant(node.width, 0));
}

export function mux(graph: Graph, condition: Node, ifTrue: Node, ifFalse: Node): Node {
  if (condition.op === "const") return condition.value ? ifTrue : ifFalse;
  if (condition.op === "not" || condition.op === "ne")
    return mux(graph, not(graph, condition), ifFalse, ifTrue);
  const a = ifTrue.op === "mux" && ifTrue.args[0] === condition ? ifTrue.args[1] : ifTrue;
  const b = ifFalse.op === "mux" && ifFalse.args[0] === condition ? ifFalse.args[2] : ifFalse;
  if (a === b) return a;
  if (a.width === 1 && a.op === "const" && b.op === "const")
    return a.value ? condition : not(graph, condition);
  return graph.node("mux", a.width, [condition, a, b]);
}

/** The arm whose key the subject equals. The subject has at most 32 bits. */
export function choose(graph: Graph, subject: Node, arms: ReadonlyMap<number, Node>, otherwise: Node): Node {
  if (subject.op === "const") return arms.get(Number(subject.value)) ?? otherwise;
  const reachable = [...arms].filter(([key]) => key < 2 ** subject.significant);
  const fallback =
    reachable.length === 2 ** subject.significant ? reachable[reachable.length - 1][1] : otherwise;
  const cases = reachable.filter(([, arm]) => arm !== fallback).sort(([a], [b]) => a - b);
  if (cases.length === 0) return fallback;
  if (cases.length === 1) {
    const [[key, arm]] = cases;
    return mux(graph, binary(graph, "eq", subject, graph.constant(subject.width, key)), arm, fallback);
  }
  const keys = cases.map(([key]) => key);
  return graph.node("case", fallback.width, [subject, fallback, ...cases.map(([, arm]) => arm)], { keys });
}
