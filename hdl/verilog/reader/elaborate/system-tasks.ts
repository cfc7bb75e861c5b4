/** The system tasks that a netlist can do: printing, failing, and loading a memory at power-on. */
import type { Assertion, Expr } from "../../../netlist/types.ts";
import { Refusal } from "../refusal.ts";
import type { Node } from "../yosys/tree.ts";
import { FALSE } from "./bits.ts";
import type { Evaluator } from "./expressions.ts";
import { PowerOn } from "./power-on.ts";
import { printOf, textOf } from "./prints.ts";
import { loadMemory } from "./readmem.ts";
import type { Store } from "./store.ts";
import type { Names } from "./symbols.ts";

/** Plain Verilog has no such words, so Yosys reads them as calls of tasks. */
export const PROPERTY = /^(assert|assume|cover)$/;

export function assertion(condition: Expr, message: string, node: Node, names: Names): Assertion {
  return { kind: "assert", condition, message, scope: names.draft.scope, origin: names.originOf(node) };
}

export function runSystemTask(node: Node, evaluator: Evaluator, store: Store, inFunction: boolean): void {
  const { name, children } = node;
  const { names } = evaluator;
  const atPowerOn = store instanceof PowerOn;
  const print = (args: readonly Node[], radix: string, end: string): void => {
    try {
      store.add(printOf(args, radix, end, node, evaluator));
    } catch (error) {
      // The hardware is whole without it.
      if (!(error instanceof Refusal)) throw error;
      names.differ(`${name} cannot be done, since ${error.message}`, node);
    }
  };
  const [, task, radix] = /^\$(display|write)([bho]?)$/.exec(name) ?? [];
  if (/^\$dump/.test(name)) return;
  // Both sides of a `?:` are worked out here, and with them the functions that they call.
  if (inFunction && !atPowerOn) names.differ(`${name} is called in a function`, node);
  else if (task) print(children, radix || "d", task === "display" ? "\n" : "");
  else if (name === "$info" || name === "$warning") print(children, "d", "\n");
  else if (PROPERTY.test(name) && children.length === 1)
    store.add({
      ...assertion(evaluator.truth(children[0]), name, node, names),
      role: name === "assume" || name === "cover" ? name : undefined,
    });
  else if (name === "$finish" || name === "$stop")
    store.add(assertion(FALSE, `${name} was called`, node, names));
  else if (name === "$error" || name === "$fatal") {
    const args = children.slice(
      name === "$fatal" && children[0] && textOf(children[0], evaluator) === undefined ? 1 : 0,
    );
    const fixed = args.length === 1 ? textOf(args[0], evaluator) : undefined;
    if (args.length > 0 && fixed === undefined) print(args, "d", "\n");
    store.add(assertion(FALSE, fixed ?? `${name} was called`, node, names));
  } else if (/^\$readmem[hb]$/.test(name) && atPowerOn) loadMemory(node, evaluator);
  else if (/^\$readmem[hb]$/.test(name))
    names.refuse(`${name} is called outside an initial block`, node, "construct");
  else names.differ(`${name} is called`, node);
}
