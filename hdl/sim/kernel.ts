/** Moves a design through time. It trusts its caller: `Simulation` checks what users ask for. */
import type { Net, Netlist } from "../netlist/types.ts";
import type { Clock } from "./clock.ts";
import { NO_STOP } from "./edges.ts";
import type { Engine, RunResult, Stretch } from "./engine.ts";
import type { Change, Poke } from "./poke.ts";
import type { Printer } from "./printer.ts";

/** Sees the design once for each time, when nothing more will change at that time. */
export interface Observer {
  /** It sees nothing before this time, so cycles can run in bulk until then. */
  readonly from?: number;
  sample(time: number): void;
  /** Runs the start of a stretch itself, and samples all of it but the last rise. Nothing if it cannot. */
  follow?(stretch: Stretch): RunResult | undefined;
}

/** Where a run begins, if not at power-on. The engine holds the values of that time already. */
export interface Start {
  readonly time: number;
  readonly clocks: readonly Clock[];
  readonly forced: readonly Net[];
}

export const NEVER = Number.POSITIVE_INFINITY;

export abstract class Kernel<Driven extends Engine = Engine> {
  readonly netlist: Netlist;
  readonly engine: Driven;
  readonly observers = new Set<Observer>();
  readonly clocks: Clock[];
  readonly forced: Set<Net>;
  time: number;
  /** Without one, as in a replay, the design prints nothing. */
  printer: Printer | undefined;
  /**
   * The design has yet to see its inputs' first values. It does when something is read, an input is set a second
   * time, or time moves; so a reset that a testbench turns off at once was never on.
   */
  starting = false;
  readonly #givenAtStart = new Set<Net>();
  readonly #stopLists: (readonly Net[])[] = [NO_STOP];

  constructor(netlist: Netlist, engine: Driven, start: Start = { time: 0, clocks: [], forced: [] }) {
    this.netlist = netlist;
    this.engine = engine;
    this.time = start.time;
    this.clocks = start.clocks.map((clock) => clock.at(start.time));
    this.forced = new Set(start.forced);
  }

  /** The time of the next clock edge; infinite without a clock. */
  get nextEdge(): number {
    let earliest = NEVER;
    for (const clock of this.clocks) earliest = Math.min(earliest, clock.nextEdge);
    return earliest;
  }

  /** Whether the design has delays, and so can change between clock edges or without a clock. */
  get hasDelays(): boolean {
    return false;
  }

  /** Until this time, many cycles can run in one call to the engine. */
  abstract get bulkUntil(): number;

  /** Lets the design respond to all that was done to it at this time. */
  abstract settle(): void;

  /** The listener sees what registers on that edge sample. Returns what removes it. */
  abstract tap(net: Net, rising: boolean, listener: () => void): () => void;

  /** Runs every clock edge up to and including `time`, or to a rise of the first clock that leaves one of `stops` not 0. */
  abstract advanceTo(time: number, stops?: readonly Net[]): void;

  /** For a design with delays: goes no further than `limit`, and stops earlier if a signal may have changed. */
  advanceToChange(limit: number): void {
    this.advanceTo(limit);
  }

  apply(poke: Poke): void {
    if (this.starting) {
      if (this.startsBefore(poke)) this.start();
      else if ("net" in poke) this.#givenAtStart.add(poke.net);
    }
    if (poke.kind !== "start") this.perform(poke);
  }

  startsBefore(poke: Poke): boolean {
    return poke.kind === "start" || ("net" in poke && this.#givenAtStart.has(poke.net));
  }

  start(): void {
    if (!this.starting) return;
    this.starting = false;
    this.powerOn();
  }

  /** Ends the run, and with it any process that it has. */
  close(): void {
    this.printer?.flush();
  }

  clockOn(net: Net): Clock | undefined {
    const { clocks } = this;
    for (let i = 0; i < clocks.length; i++) if (clocks[i].net === net) return clocks[i];
    return undefined;
  }

  /** Equal lists are one array, which is how an engine finds their code. */
  stopList(nets: readonly Net[]): readonly Net[] {
    const known = this.#stopLists.find(
      (list) => list.length === nets.length && list.every((net, i) => net === nets[i]),
    );
    if (!known) this.#stopLists.push(nets);
    return known ?? nets;
  }

  protected abstract perform(poke: Change): void;

  protected abstract powerOn(): void;

  /** The first time at which an observer looks. */
  protected get observedFrom(): number {
    let first = NEVER;
    if (this.observers.size > 0) for (const { from } of this.observers) first = Math.min(first, from ?? 0);
    return first;
  }

  /** Lets the observers see the present time, as it is about to end. Gives the next time that they or a clock need. */
  protected leavePresent(limit: number): number {
    let next = Math.min(limit, this.nextEdge);
    for (const observer of this.observers) {
      const from = observer.from ?? 0;
      if (from <= this.time) observer.sample(this.time);
      else next = Math.min(next, from);
    }
    return next;
  }
}
