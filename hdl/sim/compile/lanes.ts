/**
 * Turns a vector that is built bit by bit, with the same logic for each entry of an array, into logic on whole
 * words: flags are gathered, and tags matched, 16 bytes at a time.
 */
import { binary, mux, not } from "./algebra.ts";
import type { Graph, Node } from "./graph.ts";
import { LIMB, type Plane } from "./storage.ts";
import { cat, resize, signExtend, slice } from "./wiring.ts";

const MIN_LANES = 4;
const MAX_DEPTH = 12;
const VECTOR_BYTES = 16;
export const VECTOR = 8 * VECTOR_BYTES;

/** One node for each entry, the lowest first. */
type Lanes = readonly Node[];

function uniform(lanes: Lanes): boolean {
  return lanes.every((lane) => lane === lanes[0]);
}

function alike(lanes: Lanes): boolean {
  return lanes.every(({ op, width }) => op === lanes[0].op && width === lanes[0].width);
}

function operand(lanes: Lanes, index: number): Lanes {
  return lanes.map((lane) => lane.args[index]);
}

/** Neighbouring words of one array, or bits of one value. */
function consecutive(lanes: Lanes): boolean {
  const [{ plane, offset, args }] = lanes;
  return lanes.every(
    (lane, i) => lane.plane === plane && lane.args[0] === args[0] && lane.offset === offset + i,
  );
}

/** The size of the words that the lanes are made from, if they can be computed in a SIMD register. */
function wordSize(lanes: Lanes, depth: number): Plane["size"] | "any" | undefined {
  const [first] = lanes;
  if (uniform(lanes)) return "any";
  if (!alike(lanes) || depth > MAX_DEPTH) return undefined;
  if (first.op === "state") return consecutive(lanes) ? first.plane?.size : undefined;
  if (first.op === "slice")
    return lanes.every(({ offset }) => offset === first.offset)
      ? wordSize(operand(lanes, 0), depth + 1)
      : undefined;
  return first.op === "and" || first.op === "or" || first.op === "xor" ? commonSize(lanes, depth) : undefined;
}

function commonSize(lanes: Lanes, depth: number): Plane["size"] | "any" | undefined {
  const [a, b] = [0, 1].map((index) => wordSize(operand(lanes, index), depth + 1));
  return a === "any" ? b : b === "any" || a === b ? a : undefined;
}

class Vectoriser {
  constructor(private readonly graph: Graph) {}

  /** A word whose bit i is `lanes[i]`, if that takes no work for each lane. */
  bits(lanes: Lanes, depth = 0): Node | undefined {
    const { graph } = this;
    const [first] = lanes;
    const { length } = lanes;
    if (uniform(lanes)) return signExtend(graph, first, length);
    if (!alike(lanes) || depth > MAX_DEPTH) return undefined;
    const side = (index: number): Node | undefined => this.bits(operand(lanes, index), depth + 1);
    switch (first.op) {
      case "const":
        return cat(graph, lanes.toReversed());
      case "state":
      case "slice": {
        if (first.op === "slice" && consecutive(lanes))
          return slice(graph, first.args[0], first.offset, length);
        const one = graph.constant(1, 1);
        return this.#equal(
          lanes,
          lanes.map(() => one),
          wordSize(lanes, depth),
        );
      }
      case "eq":
      case "ne": {
        const equal = this.#equal(operand(lanes, 0), operand(lanes, 1), commonSize(lanes, depth));
        return equal && (first.op === "eq" ? equal : not(graph, equal));
      }
      case "not": {
        const inverse = side(0);
        return inverse && not(graph, inverse);
      }
      case "and":
      case "or":
      case "xor": {
        const a = side(0);
        const b = a && side(1);
        return a && b && this.#bitwise(first.op, a, b);
      }
      case "mux": {
        const test = side(0);
        const a = test && side(1);
        const b = a && side(2);
        return (
          test &&
          a &&
          b &&
          this.#bitwise("or", this.#bitwise("and", test, a), this.#bitwise("and", not(graph, test), b))
        );
      }
      default:
        return undefined;
    }
  }

  /** A condition that all lanes share stays a condition, so that the rest can be skipped. */
  #bitwise(op: "and" | "or" | "xor", a: Node, b: Node): Node {
    const { graph } = this;
    const [shared, other] = a.op === "sext" ? [a, b] : [b, a];
    if (op !== "and" || shared.op !== "sext" || shared.args[0].width > 1) return binary(graph, op, a, b);
    return mux(graph, shared.args[0], other, graph.constant(a.width, 0));
  }

  #equal(a: Lanes, b: Lanes, size: ReturnType<typeof wordSize>): Node | undefined {
    if (size === undefined || size === "any") return undefined;
    const { graph } = this;
    const count = VECTOR_BYTES / size;
    const masks: Node[] = [];
    for (let from = 0; from < a.length; from += count) {
      const sides = [a, b].map((lanes) => this.#words(lanes, from, size));
      masks.push(graph.node("matches", count, sides, { offset: size }));
    }
    return resize(graph, cat(graph, masks.reverse()), a.length);
  }

  /** A SIMD register with the lanes from `from` on, for lanes that `wordSize` accepts. */
  #words(lanes: Lanes, from: number, size: Plane["size"]): Node {
    const { graph } = this;
    const [first] = lanes;
    const splat = (node: Node): Node =>
      graph.node("splat", VECTOR, [resize(graph, node, size === 8 ? 64 : 32)], { offset: size });
    const side = (index: number): Node => this.#words(operand(lanes, index), from, size);
    if (uniform(lanes)) return splat(first);
    if (first.op === "state")
      return graph.node("words", VECTOR, [], { plane: first.plane, offset: first.offset + from });
    if (first.op !== "slice") return graph.node(first.op, VECTOR, [side(0), side(1)]);
    const shifted =
      first.offset === 0
        ? side(0)
        : graph.node("shiftWords", VECTOR, [side(0), graph.constant(8, first.offset)], { offset: size });
    return graph.node("and", VECTOR, [shifted, splat(graph.constant(first.width, -1))]);
  }
}

/** The concatenation of single bits, lowest first, as whole-word logic; none if they do not lend themselves to it. */
export function vectorise(graph: Graph, lanes: Lanes): Node | undefined {
  if (lanes.length < MIN_LANES || lanes.some((lane) => lane.width > 1)) return undefined;
  const vectoriser = new Vectoriser(graph);
  const words: Node[] = [];
  for (let from = 0; from < lanes.length; from += LIMB) {
    const word = vectoriser.bits(lanes.slice(from, from + LIMB));
    if (!word) return undefined;
    words.push(word);
  }
  return cat(graph, words.reverse());
}
