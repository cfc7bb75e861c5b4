import { binary } from "./algebra.ts";
import { type Effect, ifElse, type Store } from "./effects.ts";
import type { Graph, Node } from "./graph.ts";
import { coneOf, eachEffect } from "./hazards.ts";
import type { Plane, Storage } from "./storage.ts";

/** A part of a cycle that is skipped or run as a whole. */
export interface Unit {
  readonly effects: readonly Effect[];
  readonly writes: ReadonlySet<Plane>;
  /** Every node that the unit's effects need. */
  readonly cone: ReadonlySet<Node>;
  /** The unit's reads of what other units write. This is undefined if the unit cannot be skipped. */
  readonly inputs: readonly Node[] | undefined;
}

/** The parts must be all of a cycle. `reportFlag` may be written by several, since a report ends the call. */
export function unitsOf(parts: readonly (readonly Effect[])[], reportFlag: Plane): Unit[] {
  const writers = new Map<Plane, number>();
  const found = parts.map((effects) => {
    const [writes, cone] = [new Set<Plane>(), coneOf(effects)];
    eachEffect(effects, (effect) => {
      if (effect.kind === "store" && effect.plane !== reportFlag) writes.add(effect.plane);
    });
    for (const plane of writes) writers.set(plane, (writers.get(plane) ?? 0) + 1);
    return { effects, writes, cone };
  });
  return found.map((unit) => {
    const inputs = [...unit.cone].filter(
      ({ plane }) => plane && (plane.members ?? (writers.has(plane) && !unit.writes.has(plane))),
    );
    const writesAlone = [...unit.writes].every((plane) => writers.get(plane) === 1);
    return { ...unit, inputs: writesAlone && inputs.every(({ op }) => op !== "words") ? inputs : undefined };
  });
}

/** The unit runs if word `number` of `awake` is 1, as it must be at the start of each call, or if an input has changed. */
export function gated(
  graph: Graph,
  storage: Storage,
  unit: Unit,
  awake: Plane,
  number: number,
): readonly Effect[] {
  const read = (plane: Plane, offset: number): Node =>
    graph.node("state", plane.width, [], { plane, offset });
  const write = (plane: Plane, word: number, value: Node, keep = 0n): Store => ({
    kind: "store",
    plane,
    index: graph.constant(32, word),
    value,
    keep,
  });
  const changes = ({ plane, index, value, keep }: Store): Node =>
    index?.op === "const" && keep === 0n
      ? binary(graph, "ne", value, read(plane, Number(index.value)))
      : graph.constant(1, 1);
  // Keeping the old bit makes the store an OR.
  const noting = (effects: readonly Effect[]): Effect[] =>
    effects.flatMap((effect): Effect[] => {
      if (effect.kind === "branch") return [{ ...effect, arms: effect.arms.map(noting) }];
      return effect.kind === "store" ? [write(awake, number, changes(effect), 1n), effect] : [effect];
    });
  const copies = (unit.inputs as readonly Node[]).map((input) => ({
    input,
    plane: storage.newPlane(input.width),
  }));
  const runs = copies.reduce(
    (any, { input, plane }) => binary(graph, "or", any, binary(graph, "ne", input, read(plane, 0))),
    read(awake, number),
  );
  return ifElse(runs, [
    write(awake, number, graph.constant(1, 0)),
    ...copies.map(({ input, plane }) => write(plane, 0, input)),
    ...noting(unit.effects),
  ]);
}

/** An array of more bytes than this is not compared. */
const MAX_COMPARED_BYTES = 1024;
const [MIN_NODES, MIN_NODES_AN_INPUT] = [500, 6];
/** A unit that more of the cycles change is not at rest. */
const MAX_BUSY_SHARE = 1 / 4;

function nodesIn(units: readonly Unit[]): number {
  const nodes = new Set();
  for (const { cone } of units) for (const node of cone) nodes.add(node);
  return nodes.size;
}

/** Counts how many of some cycles change each unit. */
export class RestingUnits {
  readonly #busy: Map<Unit, number>;
  #before: Buffer[] = [];

  constructor(
    private readonly units: readonly Unit[],
    private readonly storage: Storage,
  ) {
    const large = units.filter(
      ({ cone, inputs }) => inputs && cone.size >= MIN_NODES_AN_INPUT * (inputs.length + 1),
    );
    this.#busy = new Map(this.#areMost(large) ? large.map((unit) => [unit, 0]) : []);
  }

  get hasCandidates(): boolean {
    return this.#busy.size > 0;
  }

  beforeCycle(): void {
    this.#before = [...this.#busy.keys()].map((unit) => this.#stateOf(unit));
  }

  afterCycle(): void {
    for (const [i, [unit, busy]] of [...this.#busy].entries())
      if (!this.#before[i].equals(this.#stateOf(unit))) this.#busy.set(unit, busy + 1);
  }

  /** Looking for changes slows a busy design, so there are none unless they are over half of it. */
  worthGating(cycles: number): ReadonlySet<Unit> {
    const resting = [...this.#busy].flatMap(([unit, busy]) => (busy <= MAX_BUSY_SHARE * cycles ? unit : []));
    return new Set(this.#areMost(resting) ? resting : []);
  }

  #areMost(some: readonly Unit[]): boolean {
    const among = new Set(some);
    return nodesIn(this.units.filter((unit) => !among.has(unit))) + MIN_NODES < nodesIn(this.units) / 2;
  }

  #stateOf({ writes }: Unit): Buffer {
    const planes = [...writes].filter(({ size, depth }) => size * depth <= MAX_COMPARED_BYTES);
    return Buffer.concat(
      planes.map(({ address, size, depth }) => this.storage.bytes.subarray(address, address + size * depth)),
    );
  }
}
