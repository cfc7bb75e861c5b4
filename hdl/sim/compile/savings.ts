/**
 * Taking a register for a constant is a bet: if it changes for good, the cycle has to be compiled again. An entry of a
 * table or a count of rare events is likely to, and saves little. So only the registers that switch logic off are taken,
 * and those that are only ever given the value that they have.
 */
import { allOnes } from "../../netlist/bits.ts";
import { armFor, type Effect } from "./effects.ts";
import { applied } from "./evaluate.ts";
import type { Graph, Node } from "./graph.ts";
import { eachStore, operandsOf, orderedCone } from "./hazards.ts";
import type { Steady } from "./steady.ts";
import type { Plane } from "./storage.ts";

/** In nodes and effects. */
const MIN_SAVING = 8;

class Savings {
  readonly worthwhile = new Map<Plane, bigint>();
  /** The value of each node that would be a constant, by its id. */
  readonly #values: bigint[];
  /** For each such node, the operands that make it so. */
  readonly #reasons = new Map<Node, readonly Node[]>();
  /** The nodes that would remain. */
  readonly #live = new Set<Node>();
  /** Each constant that those would use, with what it rules out. */
  readonly #uses: (readonly [constant: Node, ...ruledOut: (Node | Effect)[]])[] = [];

  constructor(cycle: readonly Effect[], graph: Graph, steady: Steady) {
    this.#values = new Array(graph.size);
    for (const node of orderedCone(cycle, graph)) {
      const reasons = node.op !== "words" && steady.has(node.plane as Plane) ? [] : this.#reasonsOf(node);
      if (!reasons) continue;
      this.#reasons.set(node, reasons);
      if (node.plane) this.#values[node.id] = steady.get(node.plane) as bigint;
      else if (reasons === node.args) this.#values[node.id] = applied(node, this.#values);
      else this.#values[node.id] = this.#values[reasons[reasons.length - 1].id];
    }
    this.#reach(cycle);
    for (const node of this.#live) this.#reachOperands(node);
    const needed = new Set(this.#uses.flatMap((use) => (this.#savesEnough(use) ? use[0] : [])));
    for (const node of needed) {
      for (const reason of this.#reasons.get(node) as Node[]) needed.add(reason);
      if (steady.has(node.plane as Plane)) this.worthwhile.set(node.plane as Plane, this.#values[node.id]);
    }
    this.#addSettled(cycle, steady, needed);
  }

  /** A register that is only ever given the value that it has is no further bet, and its stores are saved. */
  #addSettled(cycle: readonly Effect[], steady: Steady, constants: ReadonlySet<Node>): void {
    const settled = new Map<Plane, boolean>();
    eachStore(cycle, ({ plane, value, keep }) => {
      const isConstant = keep === 0n && (value.op === "const" || constants.has(value));
      const repeats = isConstant && this.#values[value.id] === steady.get(plane);
      settled.set(plane, repeats && settled.get(plane) !== false);
    });
    for (const [plane, isSettled] of settled)
      if (isSettled) this.worthwhile.set(plane, steady.get(plane) as bigint);
  }

  /** Unless they are all of its operands, the node has the value of the last. */
  #reasonsOf(node: Node): readonly Node[] | undefined {
    const { op, args, width, plane } = node;
    if (plane || op === "host") return undefined;
    const chosen = this.#chosenBy(node);
    if (chosen) return this.#reasons.has(chosen) ? [args[0], chosen] : undefined;
    if (op === "and" || op === "or") {
      const decisive = op === "and" ? 0n : allOnes(width);
      const deciding = args.find(({ id }) => this.#values[id] === decisive);
      if (deciding) return [deciding];
    }
    return args.every((arg) => this.#reasons.has(arg)) ? args : undefined;
  }

  #chosenBy({ op, args, keys = [] }: Node): Node | undefined {
    const subject = op === "mux" || op === "case" ? this.#values[args[0].id] : undefined;
    if (subject === undefined) return undefined;
    return op === "mux" ? args[subject ? 1 : 2] : args[keys.indexOf(Number(subject)) + 2];
  }

  #use(node: Node): void {
    if (!this.#reasons.has(node)) this.#live.add(node);
    else if (node.op !== "const") this.#uses.push([node]);
  }

  #reachOperands(node: Node): void {
    const chosen = this.#chosenBy(node);
    if (chosen) this.#uses.push([node.args[0], ...node.args.slice(1).filter((arm) => arm !== chosen)]);
    for (const operand of chosen ? [chosen] : node.args) this.#use(operand);
  }

  #reach(effects: readonly Effect[]): void {
    for (const effect of effects) {
      const subject = effect.kind === "branch" ? this.#values[effect.subject.id] : undefined;
      if (effect.kind !== "branch" || subject === undefined) {
        for (const operand of operandsOf(effect)) this.#use(operand);
        if (effect.kind === "branch") for (const arm of effect.arms) this.#reach(arm);
        continue;
      }
      const taken = armFor(effect, subject);
      this.#uses.push([effect.subject, ...effect.arms.filter((arm) => arm !== taken).flat()]);
      this.#reach(taken);
    }
  }

  #savesEnough(roots: readonly (Node | Effect)[]): boolean {
    const saved = new Set<Node | Effect>();
    const add = (item: Node | Effect): void => {
      if (!("op" in item) || (item.op !== "const" && !this.#live.has(item))) saved.add(item);
    };
    roots.forEach(add);
    for (const item of saved) {
      if (saved.size >= MIN_SAVING) return true;
      ("op" in item ? item.args : operandsOf(item)).forEach(add);
      if ("arms" in item) item.arms.flat().forEach(add);
    }
    return false;
  }
}

/** The part of `steady` that is worth taking for constants in a cycle. */
export function worthwhile(steady: Steady, cycle: readonly Effect[], graph: Graph): Steady {
  return new Savings(cycle, graph, steady).worthwhile;
}
