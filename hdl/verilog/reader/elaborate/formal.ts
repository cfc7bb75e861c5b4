/** What only a proof heeds: `anyconst`, `anyseq` and `initial assume`. */
import { actionsOf } from "../../../netlist/walk.ts";
import { type Node, nodesUnder } from "../yosys/tree.ts";
import { addAlways, type Check } from "./always.ts";
import { FALSE, not, or } from "./bits.ts";
import type { Declare } from "./procedure.ts";
import { type Names, Variable } from "./symbols.ts";

/** Yosys reads `(* anyconst *) reg r` as `assign r = $anyconst`. Gives nothing if the item is no such assignment. */
export function addFreeSignal(node: Node, names: Names): Check | undefined {
  const [left, right] = node.children;
  if (node.kind !== "ASSIGN" || right.kind !== "FCALL" || !/^\$any(const|seq)$/.test(right.name))
    return undefined;
  const variable =
    left.kind === "IDENTIFIER" && left.children.length + right.children.length === 0 && names.find(left.name);
  if (!(variable instanceof Variable) || !variable.net || variable.net.direction === "input")
    return undefined;
  Object.assign(variable.net, { free: right.name.slice(1) });
  return () => {
    if (variable.drivers.length > 0)
      names.refuse(`${variable.name} is both driven and ${right.name}`, node, "construct");
  };
}

/** Whether it is an initial block that does nothing but assume. */
export function isInitialAssumption(node: Node): boolean {
  if (node.kind !== "INITIAL") return false;
  const actions = nodesUnder(node).filter(({ kind }) => /^(ASSIGN_..|TCALL|ASSERT|ASSUME|COVER)$/.test(kind));
  return actions.length > 0 && actions.every(({ kind, name }) => kind === "ASSUME" || name === "assume");
}

/** It holds in the first cycle of a proof. A simulation passes over it. */
export function addInitialAssumption(node: Node, names: Names, declare: Declare): void {
  const { draft } = names;
  const origin = names.originOf(node);
  const isFirst = Object.assign(draft.net({ width: 1, storage: "wire", origin }), { free: "initstate" });
  draft.drive(isFirst, FALSE, origin);
  const before = draft.scope.blocks.length;
  addAlways({ ...node, attributes: ["always_comb"] }, names, declare);
  for (const action of draft.scope.blocks.slice(before).flatMap(({ body }) => actionsOf(body)))
    if (action.kind === "assert")
      Object.assign(action, { condition: or(not(isFirst), action.condition), message: "initial assume" });
}
