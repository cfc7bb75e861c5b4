/** Puts loads in the place of logic, in the code for cycles: for decoders (`decoders.ts`) and register files (`register-files.ts`). */
import { findDecoders, tabulate } from "./decoders.ts";
import { type Effect, mapOperands } from "./effects.ts";
import type { Node } from "./graph.ts";
import { orderedCone } from "./hazards.ts";
import type { Logic } from "./logic.ts";
import { indexedRead } from "./register-files.ts";
import type { Compiled } from "./wasm.ts";

/** The parts of a cycle, with those loads. `compile` makes code that has some effects once. */
export function withLoads(
  parts: readonly (readonly Effect[])[],
  logic: Logic,
  compile: (effects: readonly Effect[]) => Compiled,
): (readonly Effect[])[] {
  const cycle = parts.flat();
  const ordered = orderedCone(cycle, logic.graph);
  const decoders = new Map(findDecoders(cycle, ordered).map((decoder) => [decoder.key, decoder]));
  const replaced = new Map<Node, Node>();
  for (const node of ordered) {
    const remade =
      replaced.get(node) ??
      (node.args.some((arg) => replaced.has(arg)) ? logic.graph.remade(node, replaced) : node);
    const value = indexedRead(logic.graph, remade) ?? remade;
    if (value !== node) replaced.set(node, value);
    const decoder = decoders.get(node);
    for (const [output, load] of decoder ? tabulate(decoder, value, logic, compile) : [])
      replaced.set(output, load);
  }
  return parts.map((part) =>
    replaced.size > 0 ? mapOperands(part, (node) => replaced.get(node) ?? node) : part,
  );
}
