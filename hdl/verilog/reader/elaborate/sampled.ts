/** `$past` and its relatives. Each cycle back is a register that loads on every edge of the block's clock. */
import type { Assign, Expr } from "../../../netlist/types.ts";
import type { Node } from "../yosys/tree.ts";
import { and, equal, not, slice } from "./bits.ts";
import type { Names, Type } from "./symbols.ts";

interface Operands {
  readonly names: Names;
  readonly machine: { readonly samples?: Assign[] };
  typeOf(node: Node): Type;
  alone(node: Node): Expr;
  integer(node: Node): number;
}

export function isSampled({ name, children }: Node): boolean {
  if (name === "$past") return children.length === 1 || children.length === 2;
  return /^\$(stable|changed|rose|fell)$/.test(name) && children.length === 1;
}

export function sampledType({ name, children }: Node, operands: Operands): Type {
  return name === "$past" ? operands.typeOf(children[0]) : { width: 1, signed: false };
}

export function sampledValue(node: Node, operands: Operands): Expr {
  const { name, children } = node;
  const { names, machine } = operands;
  const samples =
    machine.samples ?? names.refuse(`${name} is called outside a clocked block`, node, "construct");
  const cycles = children[1] ? operands.integer(children[1]) : 1;
  const origin = names.originOf(node);
  const whole = operands.alone(children[0]);
  const now = name === "$rose" || name === "$fell" ? slice(whole, 0, 1) : whole;
  let before = now;
  for (let cycle = 0; cycle < cycles; cycle++) {
    const target = names.draft.net({ width: now.width, storage: "reg", origin });
    samples.push({ kind: "assign", target, value: before, origin });
    before = target;
  }
  if (name === "$past") return before;
  if (name === "$rose") return and(now, not(before));
  if (name === "$fell") return and(not(now), before);
  return name === "$stable" ? equal(now, before) : not(equal(now, before));
}
