import type { Assertion, Memory, Net, Print, Process } from "../netlist/types.ts";
import type { Clock } from "./clock.ts";
import type { Logic, LogicState, Unknown } from "./logic.ts";

/** Unsigned and within its width: a number up to 32 bits, a bigint above. */
export type Stored = number | bigint;

/** A print that was reached, with the value of each of its numbers. */
export interface Printed {
  readonly statement: Print;
  readonly values: readonly Logic[];
}

export interface RunResult {
  readonly cycles: number;
  /** The first assertion in the netlist's order that failed on the last edge. */
  readonly failed: Assertion | undefined;
  /** Set if it failed because its condition was X. */
  readonly unknown?: Unknown;
  /** What the last edge printed, in the netlist's order. A run stops after an edge that prints. */
  readonly printed?: readonly Printed[];
}

/** Cycles of the only clock, from a time when it is high to just after a rise. */
export interface Stretch {
  readonly time: number;
  readonly clock: Clock;
  readonly processes: readonly Process[];
  /** The most cycles to run, which is at least 1. */
  readonly cycles: number;
  /** It ends early after a rise that leaves one of these not 0. */
  readonly stops: readonly Net[];
}

/** A net that triggers processes, with the level at which its edges were last looked for. */
export interface Watch {
  readonly net: Net;
  readonly posedge: Process[];
  readonly negedge: Process[];
  level: boolean;
}

/** All that can cause an edge while nothing but the clocks drives the design. */
export interface EdgePlan {
  readonly clocks: readonly Clock[];
  readonly watches: readonly Watch[];
  /** The processes of edges that come in one round. */
  together(lists: readonly (readonly Process[])[]): readonly Process[];
}

/** A time at which the clocks have changed, and some rounds of processes have run. */
export interface Unfinished {
  readonly rounds: number;
  readonly last: RunResult;
}

export interface EdgeRun {
  readonly time: number;
  readonly unfinished?: Unfinished;
}

export interface EdgeLoop {
  /**
   * Runs the edges after `from`, no further than `until`, and keeps the watches' levels. The caller moves the clocks.
   * It stops if one of `stops` is not 0 after a rise of the first clock, or with `anyEdge` after any edge. An array of
   * stops must always come with the same `anyEdge`.
   */
  run(from: number, until: number, stops: readonly Net[], anyEdge: boolean): EdgeRun;
}

/** The settled state with its unknown bits, which `get` and `getWord` give as 0. */
export interface FourState extends LogicState {
  setWord(memory: Memory, address: number, value: Logic): void;
}

/** Holds a design's state and evaluates its logic. Time belongs to a kernel. */
export interface Engine {
  /** The state with its unknown bits, if the engine carries X. */
  readonly x?: FourState;
  /** The settled value. */
  get(net: Net): Stored;
  /** Writes a top-level input, a register or a forced wire. */
  set(net: Net, value: Stored): void;
  getWord(memory: Memory, address: number): Stored;
  setWord(memory: Memory, address: number, value: Stored): void;
  /** A forced net keeps the value that `set` gives it, whatever drives it. */
  setForced(net: Net, forced: boolean): void;
}

/** One of our own engines, which leave it to the kernel to find edges. */
export interface CycleEngine extends Engine {
  /**
   * Samples the processes and then latches what they wrote, up to `cycles` times. Stops after an edge on which
   * an assertion fails, or after which one of `until` is not 0 or an inner reset has changed (`innerResets`). It may
   * stop earlier, after one cycle or more. Pass the same arrays again to reuse their code.
   */
  run(processes: readonly Process[], cycles: number, until: readonly Net[]): RunResult;
  /** Gives a loop if the engine can find a plan's edges by itself. The loop is good until a net is forced or released. */
  edgeLoop?(plan: EdgePlan): EdgeLoop | undefined;
}
