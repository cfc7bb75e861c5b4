/** A design that is ready to run from a clock alone, and the state that a race compares. */
import type { Signal, Simulation } from "../../../hdl/index.ts";
import type { Memory, Net } from "../../../hdl/netlist/types.ts";
import { announceMemory } from "./protocol.ts";

export interface Reset {
  readonly net: Net;
  readonly active: 0 | 1;
}

export interface Running {
  readonly simulation: Simulation;
  readonly clock: Net;
  readonly secondClock?: Net;
  /** Present if the other simulators have to apply it too. A core is past its reset. */
  readonly reset?: Reset;
  /** What is compared at the end. */
  readonly state: readonly (Net | Memory)[];
}

export function outputsOf({ netlist }: Simulation): Net[] {
  return netlist.top.nets.filter((net) => net.direction === "output");
}

/** Our own export keeps every register's name, so all of them can be compared. */
export function runningCore(simulation: Simulation, clock: Signal<1>): Running {
  const { nets, memories } = simulation.netlist;
  const registers = [
    ...nets.filter((net) => net.storage === "reg"),
    ...memories.filter(({ kind }) => kind === "registers"),
  ];
  return {
    simulation,
    clock: simulation.netOf(clock, "a clock"),
    state: [...outputsOf(simulation), ...registers],
  };
}

/** Each word of the state, as what holds it and its index there. */
export function wordsOf(state: Running["state"]): [Net | Memory, number | undefined][] {
  return state.flatMap((item): [Net | Memory, number | undefined][] =>
    "depth" in item ? Array.from({ length: item.depth }, (_, word) => [item, word]) : [[item, undefined]],
  );
}

export function printState({ simulation: { engine }, state }: Running): void {
  const values = wordsOf(state).map(([item, word = 0]) => {
    if (engine.x) return "depth" in item ? engine.x.word(item, word) : engine.x.net(item);
    return "depth" in item ? engine.getWord(item, word) : engine.get(item);
  });
  console.log(values.map((value) => `=${typeof value === "object" ? "x" : value.toString(16)}`).join("\n"));
  announceMemory();
}
