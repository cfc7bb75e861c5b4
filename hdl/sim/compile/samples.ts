import type { Effect } from "./effects.ts";
import { evaluate } from "./evaluate.ts";
import type { Graph, Node } from "./graph.ts";
import { eachEffect, orderedCone } from "./hazards.ts";
import type { Logic } from "./logic.ts";

export const SAMPLES = 24;
export const ALL_SAMPLES = 2 ** SAMPLES - 1;
/** In nodes. */
const LARGE_DESIGN = 2000;

export function countOf(samples: number): number {
  let count = 0;
  for (let rest = samples; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export class Samples {
  /** Operands first. */
  readonly nodes: readonly Node[];
  readonly #values: bigint[];
  /** By each node's id, the samples in which it was not 0. */
  readonly #ones: number[];
  /** The values of each subject of a case. */
  readonly #subjects = new Map<Node, number[]>();
  #taken = 0;

  constructor(
    effects: readonly Effect[],
    graph: Graph,
    private readonly logic: Logic,
  ) {
    this.nodes = orderedCone(effects, graph);
    this.#values = new Array(graph.size).fill(0n);
    this.#ones = new Array(graph.size);
    for (const node of this.nodes) {
      this.#ones[node.id] = 0;
      if (node.op === "case") this.#subjects.set(node.args[0], []);
    }
    eachEffect(effects, (effect) => {
      if (effect.kind === "branch" && effect.keys) this.#subjects.set(effect.subject, []);
    });
  }

  /**
   * What a branch costs, in operations, each time that it goes the less likely way. A processor learns the patterns of a
   * small design, but a large one has too many branches in a cycle for it to see the last cycle's.
   */
  get surprise(): number {
    return this.nodes.length < LARGE_DESIGN ? 12 : 40;
  }

  /** Adds the present state. Call it `SAMPLES` times. */
  take(): void {
    const [values, ones, sample] = [this.#values, this.#ones, 1 << this.#taken];
    const { storage, host } = this.logic;
    for (const node of this.nodes) {
      const value = evaluate(node, values, storage, host);
      values[node.id] = value;
      if (value !== 0n) ones[node.id] |= sample;
    }
    for (const [node, seen] of this.#subjects) seen.push(Number(values[node.id]));
    this.#taken++;
  }

  /** The samples in which a node was not 0. None if it was made after they were taken. */
  onesOf(node: Node): number | undefined {
    return this.#ones[node.id];
  }

  /** The samples in which each arm of a branch is taken. */
  armsOf(subject: Node, keys: readonly (readonly number[])[] | undefined): number[] | undefined {
    if (!keys) {
      const ones = this.onesOf(subject);
      return ones === undefined ? undefined : [ones, ~ones];
    }
    const arms = new Array<number>(keys.length + 1).fill(0);
    for (const [sample, value] of this.#subjects.get(subject)?.entries() ?? []) {
      const arm = keys.findIndex((values) => values.includes(value));
      arms[arm < 0 ? keys.length : arm] |= 1 << sample;
    }
    return arms;
  }
}
