import { binary } from "./algebra.ts";
import type { Compiler } from "./compiler.ts";
import { type Effect, ifElse, type Store, store, withArms } from "./effects.ts";
import type { Graph, Node } from "./graph.ts";
import { coneOf, eachStore } from "./hazards.ts";
import { schedule } from "./schedule.ts";
import type { Plane, Storage } from "./storage.ts";
import type { Compiled } from "./wasm.ts";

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
    eachStore(effects, ({ plane }) => plane !== reportFlag && writes.add(plane));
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
function gated(graph: Graph, storage: Storage, unit: Unit, awake: Plane, number: number): readonly Effect[] {
  const read = (plane: Plane, offset: number): Node =>
    graph.node("state", plane.width, [], { plane, offset });
  const write = (plane: Plane, word: number, value: Node, keep = 0n): Store =>
    store(plane, graph.constant(32, word), value, keep);
  const changes = ({ plane, index, value, keep }: Store): Node =>
    index?.op === "const" && keep === 0n
      ? binary(graph, "ne", value, read(plane, Number(index.value)))
      : graph.constant(1, 1);
  // Keeping the old bit makes the store an OR.
  const noting = (effects: readonly Effect[]): Effect[] =>
    effects.flatMap((effect): Effect[] => {
      if (effect.kind === "branch") return [withArms(effect, effect.arms.map(noting))];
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

/** A runner that skips the `resting` units while they are at rest. */
export function skippingRunner(
  compiler: Compiler,
  stop: readonly Effect[],
  units: readonly Unit[],
  resting: ReadonlySet<Unit>,
): Compiled {
  const { graph, storage } = compiler.logic;
  const awake = storage.newPlane(1, units.length);
  const effects = units.flatMap((unit, i) =>
    resting.has(unit) ? gated(graph, storage, unit, awake, i) : unit.effects,
  );
  const run = compiler.looped(schedule([...stop, ...effects], graph));
  return (cycles) => {
    storage.bytes.fill(1, awake.address, awake.address + awake.depth);
    return run(cycles);
  };
}
