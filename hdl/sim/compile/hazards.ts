/** Stores happen in place, so a read must come before the first store that could change what it reads. */
import type { Effect, Store } from "./effects.ts";
import type { Node } from "./graph.ts";
import type { Plane } from "./storage.ts";

interface PlaneStores {
  readonly first: number;
  /** The first store whose word is not known until run time. */
  firstAnywhere: number;
  readonly firstByWord: Map<number, number>;
}

export function eachEffect(effects: readonly Effect[], visit: (effect: Effect) => void): void {
  for (const effect of effects) {
    visit(effect);
    if (effect.kind === "branch") for (const arm of effect.arms) eachEffect(arm, visit);
  }
}

export function operandsOf(effect: Effect): readonly Node[] {
  if (effect.kind === "store") return effect.index ? [effect.index, effect.value] : [effect.value];
  return effect.kind === "branch" ? [effect.subject] : [];
}

/** Every node that the effects need. */
export function coneOf(effects: readonly Effect[]): Set<Node> {
  const cone = new Set<Node>();
  eachEffect(effects, (effect) => {
    for (const operand of operandsOf(effect)) cone.add(operand);
  });
  for (const node of cone) for (const arg of node.args) cone.add(arg);
  return cone;
}

/** The same, with each node after its operands. */
export function orderedCone(effects: readonly Effect[]): Node[] {
  return [...coneOf(effects)].sort((a, b) => a.id - b.id);
}

/** Numbers the stores in program order, from 0. */
export class Hazards {
  count = 0;
  readonly #planes = new Map<Plane, PlaneStores>();

  constructor(effects: readonly Effect[]) {
    eachEffect(effects, (effect) => {
      if (effect.kind === "store") this.#add(effect, this.count++);
    });
  }

  /** The number of the first store that may change a node's value; infinite if there is none. */
  firstStoreTo(node: Node): number {
    const members = node.plane?.members;
    if (members)
      return Math.min(...members.map((plane) => this.#planes.get(plane)?.first ?? Number.POSITIVE_INFINITY));
    const stores = node.plane && this.#planes.get(node.plane);
    if (!stores) return Number.POSITIVE_INFINITY;
    if (node.op !== "state") return stores.first;
    return Math.min(stores.firstAnywhere, stores.firstByWord.get(node.offset) ?? Number.POSITIVE_INFINITY);
  }

  #add({ plane, index }: Store, number: number): void {
    const stores = this.#planes.get(plane) ?? {
      first: number,
      firstAnywhere: Number.POSITIVE_INFINITY,
      firstByWord: new Map(),
    };
    this.#planes.set(plane, stores);
    if (index?.op !== "const") stores.firstAnywhere = Math.min(stores.firstAnywhere, number);
    else if (!stores.firstByWord.has(Number(index.value)))
      stores.firstByWord.set(Number(index.value), number);
  }
}
