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

/** Changes nodes in place, each to one of equal value. Their ids are then no longer in the order of use. */
export function addGuards(graph: Graph, samples: Samples): void {
  const depths: number[] = [];
  const uses: number[] = [];
  for (const node of samples.nodes) for (const { id } of node.args) uses[id] = (uses[id] ?? 0) + 1;
  for (const node of samples.nodes) {
    depths[node.id] = node.args.reduce((most, { id }) => Math.max(most, depths[id] + 1), 0);
    const isOr = node.op === "or" && node.width === 1;
    if (!isOr && (node.op !== "and" || node.width > 64)) continue;
    const onesOf = (operand: Node): number => samples.onesOf(operand) as number;
    const decides = (operand: Node): boolean =>
      countOf(isOr ? onesOf(operand) : ALL_SAMPLES ^ onesOf(operand)) >= DECISIVE;
    // Of two that decide, the cheaper one is the guard.
    const [shallow, deep] = node.args.toSorted((a, b) => depths[a.id] - depths[b.id]);
    const [guard, guarded] = decides(shallow) ? [shallow, deep] : [deep, shallow];
    if (!decides(guard) || depths[guarded.id] < MIN_DEPTH) continue;
    const zero = graph.constant(node.width, 0);
    if (node.width > 1) {
      // This mux is more logic, which is all loss if others need the operand anyway.
      if (uses[guarded.id] > 1) continue;
      const isEmpty = graph.node("eq", 1, [guard, zero]);
      samples.add(isEmpty, ALL_SAMPLES ^ onesOf(guard));
      Object.assign(node, { args: [guard, graph.node("mux", node.width, [isEmpty, zero, guarded])] });
    } else {
      const arms = isOr ? [graph.constant(1, 1), guarded] : [guarded, zero];
      const args = guard.op === "not" ? [guard.args[0], ...arms.reverse()] : [guard, ...arms];
      Object.assign(node, { op: "mux", args });
    }
  }
}
