/** Copies a cycle into a graph of its own, with constants for the steady state and all that follows from them. */

import { type Binary, binary, choose, mux, not } from "./algebra.ts";
import type { Cycle } from "./compiler.ts";
import { type Effect, mapOperands } from "./effects.ts";
import type { Graph, Node } from "./graph.ts";
import { orderedCone } from "./hazards.ts";
import type { Steady } from "./steady.ts";
import { LIMB } from "./storage.ts";
import { cat, signExtend, slice } from "./wiring.ts";

/** The node on other operands, with what can be folded then. */
function simplified(graph: Graph, node: Node, args: readonly Node[]): Node {
  const { op, width, offset, keys = [] } = node;
  const [a, b] = args;
  switch (op) {
    case "slice":
      return slice(graph, a, offset, width);
    case "cat":
      return cat(graph, args);
    case "sext":
      return signExtend(graph, a, width);
    case "not":
      return not(graph, a);
    case "mux":
      return mux(graph, a, b, args[2]);
    case "case":
      return choose(graph, a, new Map(keys.map((key, i) => [key, args[i + 2]])), b);
    default:
      return args.length === 2 && op !== "host" && a.width <= LIMB
        ? binary(graph, op as Binary, a, b)
        : graph.node(op, width, args, node);
  }
}

/** The copies of the nodes, by the ids of the originals. Each node must come after its operands. */
function copiesOf(nodes: readonly Node[], steady: Steady, graph: Graph): Node[] {
  const size = (nodes.at(-1)?.id ?? 0) + 1;
  const copies = new Array<Node>(size);
  const readsSteady = new Uint8Array(size);
  for (const node of nodes) {
    const { id, op, width, plane } = node;
    const value = plane && op !== "words" ? steady.get(plane) : undefined;
    const args: Node[] = [];
    for (const arg of node.args) {
      args.push(copies[arg.id]);
      readsSteady[id] |= readsSteady[arg.id];
    }
    if (value === undefined) {
      copies[id] = readsSteady[id] ? simplified(graph, node, args) : graph.node(op, width, args, node);
    } else {
      copies[id] = graph.constant(width, value);
      readsSteady[id] = 1;
    }
  }
  return copies;
}

/** Copies the effects from one graph to another. */
export function specialised(cycle: Cycle, from: Graph, to: Graph, steady: Steady): Cycle {
  const copies = copiesOf(orderedCone([...cycle.stop, ...cycle.parts.flat()], from), steady, to);
  const copy = (effects: readonly Effect[]): Effect[] => mapOperands(effects, ({ id }) => copies[id]);
  return { stop: copy(cycle.stop), parts: cycle.parts.map(copy) };
}
