/** Lowers operators on more than 64 bits to operators on limbs. */
import { indexBits } from "../../netlist/bits.ts";
import { binary, isZero, mux, not } from "./algebra.ts";
import type { Graph, Node } from "./graph.ts";
import type { HostOperations } from "./host.ts";
import { type Computation, narrowOperation } from "./narrow.ts";
import { LIMB } from "./storage.ts";
import { cat, fromLimbs, limbs, resize, signExtend, slice, zeroExtend } from "./wiring.ts";

function pairs(graph: Graph, a: Node, b: Node): [Node, Node][] {
  const right = limbs(graph, b);
  return limbs(graph, a).map((limb, i) => [limb, right[i]]);
}

export function anyBit(graph: Graph, node: Node): Node {
  return limbs(graph, node)
    .map((limb) => not(graph, isZero(graph, limb)))
    .reduce((either, set) => binary(graph, "or", either, set));
}

function addOrSubtract(graph: Graph, op: "add" | "sub", a: Node, b: Node): Node {
  let carry = graph.constant(1, 0);
  const sums = pairs(graph, a, b).map(([x, y]) => {
    const partial = binary(graph, op, x, y);
    const sum = binary(graph, op, partial, zeroExtend(graph, carry, x.width));
    const wrapped = (before: Node, after: Node): Node =>
      op === "add" ? binary(graph, "ult", after, before) : binary(graph, "ult", before, after);
    carry = binary(graph, "or", wrapped(x, partial), wrapped(partial, sum));
    return sum;
  });
  return fromLimbs(graph, sums);
}

/** The machine gives the low half of a product of two limbs. The high half comes from four products of half limbs. */
function multiplyTwoLimbs(graph: Graph, a: Node, b: Node): Node {
  const half = (limb: Node, which: number): Node =>
    zeroExtend(graph, slice(graph, limb, which * (LIMB / 2), LIMB / 2), LIMB);
  const times = (x: Node, y: Node): Node => binary(graph, "mul", x, y);
  const sum = (...terms: Node[]): Node => terms.reduce((x, y) => binary(graph, "add", x, y));
  const [[a0, b0], [a1, b1]] = pairs(graph, a, b);
  const partial = (i: number, j: number): Node => times(half(a0, i), half(b0, j));
  const first = sum(partial(1, 0), half(partial(0, 0), 1));
  const second = sum(partial(0, 1), half(first, 0));
  const carried = sum(partial(1, 1), half(first, 1), half(second, 1));
  const cut = (limb: Node): Node => slice(graph, limb, 0, a1.width);
  return fromLimbs(graph, [times(a0, b0), sum(cut(carried), times(cut(a0), b1), times(a1, cut(b0)))]);
}

function compare(graph: Graph, op: "ult" | "ule" | "slt" | "sle", a: Node, b: Node): Node {
  return pairs(graph, a, b).reduce(
    (lower, [x, y], i, all) => {
      const less = narrowOperation(graph, op.startsWith("s") && i === all.length - 1 ? "slt" : "ult", 1, [
        x,
        y,
      ]);
      return mux(graph, binary(graph, "eq", x, y), lower, less);
    },
    graph.constant(1, op.endsWith("le") ? 1 : 0),
  );
}

/** Moves whole limbs, one stage for each high bit of the amount, and then the bits within limbs. */
function shift(graph: Graph, op: "shl" | "shr" | "sar", value: Node, given: Node): Node {
  const padded = Math.ceil(value.width / LIMB) * LIMB;
  const amountBits = indexBits(padded);
  const amount = resize(graph, given, amountBits);
  const tooFar =
    given.width > amountBits
      ? anyBit(graph, slice(graph, given, amountBits, given.width - amountBits))
      : graph.constant(1, 0);
  const fill =
    op === "sar" ? signExtend(graph, slice(graph, value, value.width - 1, 1), LIMB) : graph.constant(LIMB, 0);
  const from = op === "shl" ? -1 : 1;

  let parts = limbs(graph, (op === "sar" ? signExtend : zeroExtend)(graph, value, padded));
  for (let bit = 6; bit < amountBits; bit++) {
    const moves = slice(graph, amount, bit, 1);
    parts = parts.map((part, i, all) => mux(graph, moves, all[i + from * 2 ** (bit - 6)] ?? fill, part));
  }
  const within = slice(graph, amount, 0, 6);
  const [along, against] = op === "shl" ? (["shl", "shr"] as const) : (["shr", "shl"] as const);
  parts = parts.map((part, i, all) => {
    // Two steps make a shift by 64 - within, which is 64 when `within` is 0.
    const once = binary(graph, against, all[i + from] ?? fill, graph.constant(1, 1));
    const carried = binary(graph, against, once, not(graph, within));
    return mux(graph, tooFar, fill, binary(graph, "or", binary(graph, along, part, within), carried));
  });
  return slice(graph, fromLimbs(graph, parts), 0, value.width);
}

/** Finds the first limb that is not 0, from the top or the bottom, and counts within it. */
function scan(graph: Graph, op: "clz" | "lowestOne", width: number, value: Node): Node {
  const parts = limbs(graph, value).map((limb, i) => ({
    limb,
    base: op === "clz" ? value.width - i * LIMB - limb.width : i * LIMB,
  }));
  return (op === "clz" ? parts : parts.reverse()).reduce(
    (otherwise, { limb, base }) => {
      const count = narrowOperation(graph, op, indexBits(limb.width), [limb]);
      return mux(
        graph,
        isZero(graph, limb),
        otherwise,
        binary(graph, "add", zeroExtend(graph, count, width), graph.constant(width, base)),
      );
    },
    graph.constant(width, op === "clz" ? value.width : 0),
  );
}

export function wideOperation(
  graph: Graph,
  host: HostOperations,
  op: Computation,
  width: number,
  [a, b]: readonly Node[],
): Node {
  switch (op) {
    case "not":
      return fromLimbs(
        graph,
        limbs(graph, a).map((limb) => not(graph, limb)),
      );
    case "and":
    case "or":
    case "xor":
      return fromLimbs(
        graph,
        pairs(graph, a, b).map(([x, y]) => binary(graph, op, x, y)),
      );
    case "add":
    case "sub":
      return addOrSubtract(graph, op, a, b);
    case "mul":
      return a.width <= 2 * LIMB ? multiplyTwoLimbs(graph, a, b) : host.call(op, a, b);
    case "udiv":
    case "urem":
    case "sdiv":
    case "srem":
      return host.call(op, a, b);
    case "shl":
    case "shr":
    case "sar": {
      if (a.width > LIMB) return shift(graph, op, a, b);
      const amount = cat(graph, [anyBit(graph, slice(graph, b, 6, b.width - 6)), slice(graph, b, 0, 6)]);
      return narrowOperation(graph, op, width, [a, amount]);
    }
    case "eq":
    case "ne": {
      const differs = anyBit(graph, wideOperation(graph, host, "xor", a.width, [a, b]));
      return op === "ne" ? differs : not(graph, differs);
    }
    case "ult":
    case "ule":
    case "slt":
    case "sle":
      return compare(graph, op, a, b);
    case "parity":
    case "popcount":
      return limbs(graph, a)
        .map((limb) => narrowOperation(graph, "popcount", width, [limb]))
        .reduce((sum, count) => binary(graph, "add", sum, count));
    case "clz":
    case "lowestOne":
      return scan(graph, op, width, a);
  }
}
