import { type Effect, mapOperands } from "./effects.ts";
import type { Graph, Node } from "./graph.ts";

/**
 * Gives a function that puts effects on new nodes. `nodes` are all that those need, with each after its operands.
 * `replace` gets each of them with what now stands for it, and may add to `replaced`, for that node or for later ones.
 */
export function rewriter(
  nodes: readonly Node[],
  graph: Graph,
  replace: (node: Node, present: Node, replaced: Map<Node, Node>) => void,
): (effects: readonly Effect[]) => readonly Effect[] {
  const replaced = new Map<Node, Node>();
  for (const node of nodes) {
    if (replaced.size > 0 && !replaced.has(node) && node.args.some((arg) => replaced.has(arg)))
      replaced.set(node, graph.remade(node, replaced));
    replace(node, replaced.get(node) ?? node, replaced);
  }
  return (effects) =>
    replaced.size > 0 ? mapOperands(effects, (node) => replaced.get(node) ?? node) : effects;
}
