/** Lowers the netlist's operators, on up to 64 bits, to what the machine does without a trap or a surprise. */
import { allOnes } from "../../netlist/bits.ts";
import type { Operator } from "../../netlist/types.ts";
import { binary, isZero, mux, not } from "./algebra.ts";
import type { Graph, Node } from "./graph.ts";
import { resize, signExtend, slice, zeroExtend } from "./wiring.ts";

export type Computation = Exclude<Operator, "cat" | "sext" | "mux" | "select">;

function machineWidth(node: Node): number {
  return node.width <= 32 ? 32 : 64;
}

function signedWhole(graph: Graph, node: Node): Node {
  return signExtend(graph, node, machineWidth(node));
}

function divide(graph: Graph, op: "udiv" | "urem" | "sdiv" | "srem", a: Node, b: Node): Node {
  const { width } = a;
  const byZero = isZero(graph, b);
  const resultByZero = op.endsWith("div") ? graph.constant(width, allOnes(width)) : a;
  if (op === "udiv" || op === "urem") {
    return mux(
      graph,
      byZero,
      resultByZero,
      binary(graph, op, a, mux(graph, byZero, graph.constant(width, 1), b)),
    );
  }
  // The machine traps on the most negative number over -1, so -1 is a case of its own.
  const byMinusOne = binary(graph, "eq", b, graph.constant(width, -1));
  const divisor = mux(
    graph,
    binary(graph, "or", byZero, byMinusOne),
    graph.constant(machineWidth(a), 1),
    signedWhole(graph, b),
  );
  const usual = slice(graph, binary(graph, op, signedWhole(graph, a), divisor), 0, width);
  const zero = graph.constant(width, 0);
  return mux(
    graph,
    byZero,
    resultByZero,
    mux(graph, byMinusOne, op === "sdiv" ? binary(graph, "sub", zero, a) : zero, usual),
  );
}

/** The machine takes a shift's amount modulo 32 or 64. */
function shift(graph: Graph, op: "shl" | "shr" | "sar", value: Node, amount: Node): Node {
  const { width } = value;
  const bits = Math.log2(machineWidth(value));
  const short = amount.width > bits ? slice(graph, amount, 0, bits) : amount;
  const inRange =
    amount.width > bits
      ? isZero(graph, slice(graph, amount, bits, amount.width - bits))
      : graph.constant(1, 1);
  if (op !== "sar") return mux(graph, inRange, binary(graph, op, value, short), graph.constant(width, 0));
  const clamped = mux(graph, inRange, short, graph.constant(short.width, -1));
  return slice(graph, binary(graph, "sar", signedWhole(graph, value), clamped), 0, width);
}

export function narrowOperation(graph: Graph, op: Computation, width: number, [a, b]: readonly Node[]): Node {
  switch (op) {
    case "not":
      return not(graph, a);
    case "parity":
    case "popcount":
      return resize(graph, graph.node("popcount", 7, [a]), width);
    case "clz": {
      const count = graph.node("clz", 7, [zeroExtend(graph, a, machineWidth(a))]);
      return resize(graph, binary(graph, "sub", count, graph.constant(7, machineWidth(a) - a.width)), width);
    }
    case "lowestOne":
      // The count for 0 is 32 or 64, whose low bits are the 0 that is wanted.
      return resize(graph, graph.node("ctz", 7, [a]), width);
    case "udiv":
    case "urem":
    case "sdiv":
    case "srem":
      return divide(graph, op, a, b);
    case "shl":
    case "shr":
    case "sar":
      return shift(graph, op, a, b);
    case "slt":
    case "sle":
      return binary(graph, op, signedWhole(graph, a), signedWhole(graph, b));
    default:
      return binary(graph, op, a, b);
  }
}
