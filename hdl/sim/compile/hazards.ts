/** Stores happen in place, so a read must come before the first store that could change what it reads. */
import type { Effect, Store } from "./effects.ts";
import type { Graph, Node } from "./graph.ts";
import type { Plane } from "./storage.ts";

/** The stores in the earlier arms of a branch, which a later arm never comes after. */
interface Skipped {
  readonly from: number;
  readonly to: number;
  readonly outer: Skipped | undefined;
}

/** A point in a cycle: after so many of its stores, within some branches. */
export interface Place {
  stores: number;
  skipped: Skipped | undefined;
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

/** Calls `visit` for each store, however deep. */
export function eachStore(effects: readonly Effect[], visit: (store: Store) => void): void {
  for (const effect of effects) {
    if (effect.kind === "store") visit(effect);
    else if (effect.kind === "branch") for (const arm of effect.arms) eachStore(arm, visit);
  }
}

export function countStores(effects: readonly Effect[]): number {
  let count = 0;
  eachStore(effects, () => count++);
  return count;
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

/** The same, with each node after its operands. It takes as long as the whole graph is large. */
export function orderedCone(effects: readonly Effect[], graph: Graph): Node[] {
  const byId = new Array<Node | undefined>(graph.size);
  eachEffect(effects, (effect) => {
    for (const operand of operandsOf(effect)) byId[operand.id] = operand;
  });
  const cone: Node[] = [];
  for (let id = byId.length - 1; id >= 0; id--) {
    const node = byId[id];
    if (!node) continue;
    cone.push(node);
    for (let i = 0; i < node.args.length; i++) byId[node.args[i].id] = node.args[i];
  }
  return cone.reverse();
}

/** The numbers of the stores to one plane, in order. */
interface PlaneStores {
  readonly all: number[];
  /** Those whose word is not known until run time are under `undefined`. */
  readonly byWord: Map<number | undefined, number[]>;
}

/** Numbers the stores in program order, from 0. */
export class Hazards {
  count = 0;
  readonly #byPlane = new Map<Plane, PlaneStores>();
  readonly #byRead = new Map<Node, readonly number[]>();

  constructor(effects: readonly Effect[]) {
    eachStore(effects, ({ plane, index }) => {
      const stores: PlaneStores = this.#byPlane.get(plane) ?? { all: [], byWord: new Map() };
      const word = index?.op === "const" ? Number(index.value) : undefined;
      this.#byPlane.set(plane, stores);
      stores.all.push(this.count);
      if (!stores.byWord.get(word)?.push(this.count)) stores.byWord.set(word, [this.count]);
      this.count++;
    });
  }

  /** The numbers of the stores that may change a read, in order. */
  storesTo(read: Node): readonly number[] {
    let numbers = this.#byRead.get(read);
    if (!numbers) {
      const plane = read.plane as Plane;
      const stores = this.#byPlane.get(plane);
      const lists =
        plane.members?.map((member) => this.#byPlane.get(member)?.all) ??
        (read.op === "state"
          ? [stores?.byWord.get(read.offset), stores?.byWord.get(undefined)]
          : [stores?.all]);
      const found = lists.filter((list) => list !== undefined);
      numbers = found.length === 1 ? found[0] : found.flat().sort((a, b) => a - b);
      this.#byRead.set(read, numbers);
    }
    return numbers;
  }

  /** Whether a store on the way to a place may have changed what a node reads. */
  mayHaveChanged(node: Node, { stores, skipped }: Place): boolean {
    if (!node.plane) return false;
    for (const number of this.storesTo(node)) {
      if (number >= stores) return false;
      let range = skipped;
      while (range && number < range.from) range = range.outer;
      if (!range || number >= range.to) return true;
    }
    return false;
  }
}
