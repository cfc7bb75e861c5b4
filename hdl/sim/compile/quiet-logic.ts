/**
 * Some registers are written only now and then, as an instruction register is. Logic that reads nothing else need not be
 * worked out in every cycle. Its results are stored instead, and each branch that writes one of its registers marks them
 * as stale. No values are compared, so unlike `gates.ts` this also pays in a busy design.
 */
import { type Effect, type Store, store, withArms } from "./effects.ts";
import { emit } from "./emit.ts";
import type { Graph, Node } from "./graph.ts";
import { operandsOf, orderedCone } from "./hazards.ts";
import type { Logic } from "./logic.ts";
import { ALL_SAMPLES, countOf, SAMPLES, type Samples } from "./samples.ts";
import { schedule } from "./schedule.ts";
import { LIMB, type Plane } from "./storage.ts";
import type { WasmFunction } from "./wasm.ts";

/** Logic is quiet if its registers are written in no more samples than the first, and it is needed in more than the second. */
const [MOST_WRITES, FEWEST_READS] = [SAMPLES / 8, SAMPLES / 4];
/** In operations a cycle: what a group has to save, and what reading a stored result costs. */
const [MIN_SAVING, READ] = [6, 0.5];

type Arm = readonly Effect[];

/** What may change a value: a bit for each arm that does, and the samples in which any of them runs. */
interface Writers {
  readonly arms: bigint;
  readonly samples: number;
}

const NO_WRITERS: Writers = { arms: 0n, samples: 0 };

function union(a: Writers, b: Writers): Writers {
  if (a === b || b === NO_WRITERS) return a;
  return a === NO_WRITERS ? b : { arms: a.arms | b.arms, samples: a.samples | b.samples };
}

const isQuiet = ({ samples }: Writers): boolean => countOf(samples) <= MOST_WRITES;

/** Logic with the same writers. */
interface Group {
  readonly writers: Writers;
  /** Its nodes that something else reads. */
  readonly outputs: Node[];
  /** In operations, summed over the samples. */
  saving: number;
}

/** Functions to call before a cycle if a flag is 1. They clear it. */
export interface Refresh {
  readonly stale: Plane;
  readonly functions: readonly WasmFunction[];
}

class Finder {
  readonly arms: Arm[] = [];
  readonly groups = new Map<bigint, Group>();
  readonly #planeWriters = new Map<Plane, Writers>();
  /** By each node's id, the samples in which the cycle needs it. */
  readonly #needed: Int32Array;
  /** By each node's id, the group of all that reads it. It is null if there is no such group. */
  readonly #readers: (Group | null)[];

  constructor(
    cycle: Arm,
    graph: Graph,
    private readonly samples: Samples,
  ) {
    this.#needed = new Int32Array(graph.size);
    this.#readers = new Array(graph.size);
    this.#visit(cycle, ALL_SAMPLES, undefined);
    const nodes = orderedCone(cycle, graph);
    const writers = new Array<Writers | undefined>(graph.size);
    for (const node of nodes) writers[node.id] = this.#writersOf(node, writers);
    for (const node of nodes.reverse()) this.#assign(node, writers[node.id]);
  }

  /** A nested arm that runs in the same samples as the one around it counts as part of that one. */
  #visit(effects: Arm, reached: number, outer: Writers | undefined): void {
    let writers = outer?.samples === reached ? outer : { arms: 0n, samples: reached };
    if (writers !== outer && isQuiet(writers))
      writers = { arms: 1n << BigInt(this.arms.push(effects) - 1), samples: reached };
    for (const effect of effects) {
      for (const operand of operandsOf(effect)) this.#read(operand, reached, null);
      if (effect.kind === "store")
        this.#planeWriters.set(
          effect.plane,
          union(this.#planeWriters.get(effect.plane) ?? NO_WRITERS, writers),
        );
      if (effect.kind !== "branch") continue;
      const taken = this.samples.armsOf(effect.subject, effect.keys);
      for (const [i, arm] of effect.arms.entries())
        if (arm.length > 0) this.#visit(arm, reached & (taken?.[i] ?? ALL_SAMPLES), writers);
    }
  }

  /** Undefined unless the node is quiet. */
  #writersOf({ op, width, args, plane }: Node, known: readonly (Writers | undefined)[]): Writers | undefined {
    if (op === "host" || width > LIMB || (plane && op !== "state")) return undefined;
    let writers = (plane && this.#planeWriters.get(plane)) ?? NO_WRITERS;
    for (const { id } of args) {
      const ofOperand = known[id];
      if (!ofOperand) return undefined;
      writers = union(writers, ofOperand);
    }
    return isQuiet(writers) ? writers : undefined;
  }

  #read({ id }: Node, samples: number, reader: Group | null): void {
    if (samples === 0 && reader === null) return;
    this.#needed[id] |= samples;
    this.#readers[id] = this.#readers[id] === undefined || this.#readers[id] === reader ? reader : null;
  }

  /** Call it on a node after all its users. */
  #assign(node: Node, writers: Writers | undefined): void {
    const { op, args } = node;
    const needed = this.#needed[node.id];
    if (args.length === 0 || needed === 0) return;
    let group = this.#readers[node.id];
    if (!group && writers && countOf(needed) > FEWEST_READS) {
      group = this.groups.get(writers.arms) ?? { writers, outputs: [], saving: 0 };
      this.groups.set(writers.arms, group);
      group.outputs.push(node);
      group.saving -= countOf(writers.samples) + SAMPLES * READ;
    }
    const cost = op === "cat" ? 2 * args.length - 1 : 1 + args.filter((arg) => arg.op === "state").length;
    if (group) group.saving += cost * (countOf(needed) - countOf(group.writers.samples));
    const ones = op === "mux" ? this.samples.onesOf(args[0]) : undefined;
    for (const [i, arg] of args.entries())
      this.#read(
        arg,
        ones === undefined || i === 0 ? needed : needed & (i === 1 ? ones : ~ones),
        group ?? null,
      );
  }
}

/**
 * The cycle with the stores that mark results as stale, and the code that refreshes those. Each such result is changed
 * in place to a read of storage.
 */
export function withQuietLogicStored(
  cycle: Arm,
  graph: Graph,
  logic: Logic,
  samples: Samples,
): { effects: Arm; refreshes: Refresh[] } {
  const { storage } = logic;
  const { groups, arms } = new Finder(cycle, graph, samples);
  const [zero, one] = [0, 1].map((value) => graph.constant(1, value));
  const marks = new Map<Arm, Store[]>();
  const refreshes: Refresh[] = [];
  // Those that others read were found last.
  for (const { writers, outputs, saving } of [...groups.values()].reverse()) {
    if (saving < MIN_SAVING * SAMPLES + samples.surprise * countOf(writers.samples)) continue;
    const stale = storage.newPlane(1);
    const stores = outputs.toReversed().map((node) => store(storage.newPlane(node.width), zero, node));
    refreshes.push({ stale, functions: emit(schedule([...stores, store(stale, zero, zero)], graph), logic) });
    for (const { value, plane } of stores) Object.assign(value, { op: "state", args: [], offset: 0, plane });
    // One turn for each bit that is set, lowest first.
    for (let rest = writers.arms; rest !== 0n; rest &= rest - 1n) {
      const arm = arms[(rest & -rest).toString(2).length - 1];
      marks.set(arm, [...(marks.get(arm) ?? []), store(stale, zero, one)]);
    }
  }
  const marked = (effects: Arm): Arm => [
    ...effects.map((effect) =>
      effect.kind === "branch" ? withArms(effect, effect.arms.map(marked)) : effect,
    ),
    ...(marks.get(effects) ?? []),
  ];
  return { effects: marks.size > 0 ? marked(cycle) : cycle, refreshes };
}
