/**
 * A bus fabric puts its masters side by side and picks one with `all[index * 32 +: 32]`. As a shift of a long word, that
 * has to be put together first. Where the shift has only a few possible amounts, it is a choice among the parts.
 */
import { mux } from "./algebra.ts";
import { applied } from "./evaluate.ts";
import type { Graph, Node } from "./graph.ts";
import { slice, zeroExtend } from "./wiring.ts";

const [WIDEST_INDEX, MOST_STEPS] = [3, 12];

/** The narrow node that `amount` follows from, and the steps from it to `amount` in order. */
function indexOf(amount: Node): { index: Node; steps: Node[] } | undefined {
  const [steps, open] = [new Set<Node>(), new Set([amount])];
  while (open.size > 0 && steps.size < MOST_STEPS) {
    const latest = [...open].reduce((a, b) => (a.id > b.id ? a : b));
    if (open.size === 1 && latest.significant <= WIDEST_INDEX)
      return { index: latest, steps: [...steps].sort((a, b) => a.id - b.id) };
    if (latest.plane || latest.op === "host") break;
    open.delete(latest);
    steps.add(latest);
    for (const arg of latest.args) (arg.op === "const" ? steps : open).add(arg);
  }
  return undefined;
}

/** The low `width` bits of `whole >> amount`, unless a shift is the better way to them. */
export function chosenPart(graph: Graph, whole: Node, amount: Node, width: number): Node | undefined {
  const found = whole.op === "cat" && width <= 64 && amount.op !== "const" ? indexOf(amount) : undefined;
  if (!found) return undefined;
  const { index, steps } = found;
  let options = Array.from({ length: 2 ** index.significant }, (_, value) => {
    const values: bigint[] = [];
    values[index.id] = BigInt(value);
    for (const step of steps) values[step.id] = applied(step, values);
    const low = Number(values[amount.id]);
    const inside = Math.min(width, whole.width - low);
    return inside > 0 ? zeroExtend(graph, slice(graph, whole, low, inside), width) : graph.constant(width, 0);
  });
  for (let bit = 0; options.length > 1; bit++) {
    const test = slice(graph, index, bit, 1);
    options = options.flatMap((option, i, all) => (i % 2 ? mux(graph, test, option, all[i - 1]) : []));
  }
  return options[0];
}
