/** Follows each instruction through a core, from the list of what is in which stage that the core gives each cycle. */
import type { Machine, Occupant, Stage } from "./core.ts";
import type { Watcher, Window } from "./session.ts";

export interface TracedInstruction {
  /** Counts from 0, in the order of fetch. */
  readonly id: number;
  readonly pc: number;
  /** Each stage, with the cycle in which the instruction entered it. */
  readonly stages: { readonly stage: string; readonly cycle: number }[];
  lastCycle: number;
  /** `"unfinished"` if the run or the window ended first. */
  outcome: "retired" | "flushed" | "unfinished";
}

/** Receives the trace's events in order of time. */
export interface TraceListener {
  /** The instruction has entered the last of its `stages`. */
  entered(instruction: TracedInstruction): void;
  /** The instruction's `lastCycle` is over. */
  left?(instruction: TracedInstruction): void;
}

interface Live {
  readonly traced: TracedInstruction;
  /** The index of its stage. */
  depth: number;
  tag: Occupant["tag"];
}

/** An occupant with the index of its stage. */
interface StagedOccupant extends Occupant {
  readonly depth: number;
}

export class StageTracer implements Watcher {
  readonly #stages: readonly string[];
  readonly #listener: TraceListener;
  /** The instructions in the core, the oldest first. */
  #live: Live[] = [];
  #count = 0;

  constructor(
    stages: readonly Stage[],
    readonly window: Window,
    listener: TraceListener,
  ) {
    this.#stages = stages.map(({ name }) => name);
    this.#listener = listener;
  }

  watch(machine: Machine, cycle: number): void {
    const occupants = machine.view.occupants().map((occupant) => this.#withDepth(occupant));
    // Of two executions of one instruction, the one further on is the older, unless tags say otherwise.
    occupants.sort((a, b) => b.depth - a.depth);
    const matches = this.#match(occupants);
    const seen = new Set(matches.values());
    for (const live of this.#live) if (!seen.has(live)) this.#leave(live, "flushed");
    this.#live = this.#live.filter((live) => seen.has(live));

    for (const occupant of occupants) {
      const live = matches.get(occupant) ?? this.#start(occupant.pc);
      live.tag = occupant.tag;
      live.traced.lastCycle = cycle;
      if (occupant.flushed) live.traced.outcome = "flushed";
      if (live.depth === occupant.depth) continue;
      live.depth = occupant.depth;
      live.traced.stages.push({ stage: occupant.stage, cycle });
      this.#listener.entered(live.traced);
    }

    for (const { pc } of machine.retirements()) {
      const candidates = this.#live.filter(({ traced }) => traced.pc === pc && traced.outcome !== "retired");
      const [furthest] = candidates.sort((a, b) => b.depth - a.depth);
      if (furthest) furthest.traced.outcome = "retired";
    }
    for (const live of this.#live)
      if (live.traced.outcome !== "unfinished") this.#leave(live, live.traced.outcome);
    this.#live = this.#live.filter(({ traced }) => traced.outcome === "unfinished");
  }

  /** Ends the traces of the instructions that are still in the core. */
  close(): void {
    for (const live of this.#live.splice(0)) this.#leave(live, "unfinished");
  }

  #withDepth(occupant: Occupant): StagedOccupant {
    const depth = this.#stages.indexOf(occupant.stage);
    if (depth < 0) throw new Error(`"${occupant.stage}" is not one of the stages ${this.#stages.join(", ")}`);
    return { ...occupant, depth };
  }

  /** Which of last cycle's instructions each occupant is. */
  #match(occupants: readonly StagedOccupant[]): Map<StagedOccupant, Live> {
    const unmatched = [...this.#live];
    const matches = new Map<StagedOccupant, Live>();
    const pair = (fits: (live: Live, occupant: StagedOccupant) => boolean): void => {
      for (const occupant of occupants) {
        if (matches.has(occupant)) continue;
        const index = unmatched.findIndex((live) => live.traced.pc === occupant.pc && fits(live, occupant));
        if (index >= 0) matches.set(occupant, unmatched.splice(index, 1)[0]);
      }
    };
    pair((live, { tag }) => tag !== undefined && live.tag === tag);
    pair(
      (live, { depth, tag }) =>
        live.depth < depth || (live.depth === depth && (live.tag === undefined || tag === undefined)),
    );
    return matches;
  }

  #start(pc: number): Live {
    const traced: TracedInstruction = {
      id: this.#count++,
      pc,
      stages: [],
      lastCycle: 0,
      outcome: "unfinished",
    };
    const live = { traced, depth: -1, tag: undefined };
    this.#live.push(live);
    return live;
  }

  #leave({ traced }: Live, outcome: TracedInstruction["outcome"]): void {
    traced.outcome = outcome;
    this.#listener.left?.(traced);
  }
}
