/**
 * In `valid & ready`, there is no need to work out `ready` while `valid` is 0. Where the samples show that one operand of
 * a gate nearly always decides it, the gate becomes a mux on that operand, which the scheduler can make a branch.
 */
import type { Graph, Node } from "./graph.ts";
import { ALL_SAMPLES, countOf, SAMPLES, type Samples } from "./samples.ts";

/** A guard decides its gate in this many samples or more. */
const DECISIVE = SAMPLES * 0.75;
/** An operand that is less deep than this costs no more than a branch. */
const MIN_DEPTH = 2;

/** Changes nodes in place, each to one of equal value. */
export function addGuards(graph: Graph, samples: Samples): void {
  const [zero, one] = [0, 1].map((value) => graph.constant(1, value));
  const depths = new Uint32Array(graph.size);
  const decides = (operand: Node, isOr: boolean): boolean =>
    countOf((samples.onesOf(operand) as number) ^ (isOr ? 0 : ALL_SAMPLES)) >= DECISIVE;
  for (const node of samples.nodes) {
    for (const { id } of node.args) depths[node.id] = Math.max(depths[node.id], depths[id] + 1);
    const isOr = node.op === "or";
    if (node.width > 1 || (!isOr && node.op !== "and")) continue;
    // Of two that decide, the cheaper one is the guard.
    const [a, b] = node.args;
    const [shallow, deep] = depths[a.id] <= depths[b.id] ? [a, b] : [b, a];
    const [guard, guarded] = decides(shallow, isOr) ? [shallow, deep] : [deep, shallow];
    if (!decides(guard, isOr) || depths[guarded.id] < MIN_DEPTH) continue;
    const arms = isOr ? [one, guarded] : [guarded, zero];
    const args = guard.op === "not" ? [guard.args[0], ...arms.reverse()] : [guard, ...arms];
    Object.assign(node, { op: "mux", args });
  }
}
