/**
 * Tells whether a unit is clocked on the falling edge, from its ports alone. Outputs that move after an edge while
 * the inputs stand still were clocked by that edge. That is no proof, since a unit may only launch its outputs there,
 * so the falling edge is taken only if the contract also holds clearly better on it.
 */
import type { Time } from "../../wave/read/time.ts";
import type { Reading } from "./frame.ts";
import type { Monitor } from "./monitor.ts";
import type { Port } from "./types.ts";

export type Edge = "posedge" | "negedge";

/** How many cycles the decision rests on. */
export const TRIAL_CYCLES = 300;

/** How often each edge moved an output that no input accounts for. */
export class EdgeActivity {
  readonly moves = { posedge: 0, negedge: 0 };
  /** If nothing at all changes while the clock is high, both edges see the same values. */
  edgesDiffer = false;

  constructor(private readonly ports: readonly Port[]) {}

  add(edge: Edge, before: readonly Reading[], after: readonly Reading[]): void {
    const changed = this.ports.filter((_, i) => before[i] !== after[i]);
    this.edgesDiffer ||= edge === "posedge" && changed.length > 0;
    if (changed.every(({ direction }) => direction === "output")) this.moves[edge] += changed.length;
  }

  get mostlyFalling(): boolean {
    return this.moves.negedge > 2 * this.moves.posedge;
  }
}

export function holdsBetterFalling(violations: Readonly<Record<Edge, number>>): boolean {
  return violations.posedge > 2 * violations.negedge + 1;
}

export interface EdgeChoice {
  readonly edge: Edge;
  /** The falling edge looks like the unit's, but sees the same values, or is not clearly better. */
  readonly falling?: "alike" | "better";
}

type Event =
  | {
      readonly edge: Edge;
      readonly time: Time;
      readonly reset: Reading;
      readonly readings: readonly Reading[];
    }
  | "reset"
  | "gap";

/** Keeps the start of a dump, both edges of it, until the edge has been chosen. A pipe could not be read twice. */
export class DumpStart {
  readonly #events: Event[] = [];
  #edges = 0;

  get full(): boolean {
    return this.#edges >= 2 * TRIAL_CYCLES;
  }

  edge(edge: Edge, time: Time, reset: Reading, readings: readonly Reading[]): void {
    this.#events.push({ edge, time, reset, readings });
    this.#edges++;
  }

  reset(): void {
    if (this.#events.at(-1) !== "reset") this.#events.push("reset");
  }

  joinMidway(): void {
    if (this.#events.at(-1) !== "gap") this.#events.push("gap");
  }

  replay(monitor: Monitor, edge: Edge, count = this.#events.length): Monitor {
    for (const event of this.#events.slice(0, count)) {
      if (event === "reset") monitor.reset();
      else if (event === "gap") monitor.joinMidway();
      else if (event.edge === edge) monitor.edge(event.time, event.reset, event.readings);
    }
    return monitor;
  }

  chooseEdge(ports: readonly Port[], newMonitor: () => Monitor): EdgeChoice {
    const activity = new EdgeActivity(ports);
    for (const [i, event] of this.#events.entries()) {
      const next = this.#events[i + 1];
      if (typeof event === "object" && typeof next === "object")
        activity.add(event.edge, event.readings, next.readings);
    }
    if (!activity.mostlyFalling) return { edge: "posedge" };
    if (!activity.edgesDiffer) return { edge: "posedge", falling: "alike" };
    // A last rising edge has no falling one to be compared with.
    const paired =
      this.#events.findLastIndex((event) => typeof event === "object" && event.edge === "negedge") + 1;
    const count = (edge: Edge): number => this.replay(newMonitor(), edge, paired).report().violationCount;
    const violations = { posedge: count("posedge"), negedge: count("negedge") };
    if (holdsBetterFalling(violations)) return { edge: "negedge" };
    return { edge: "posedge", falling: violations.negedge < violations.posedge ? "better" : undefined };
  }
}
