/** Runs a design with its counters, and hands on what they have counted. */
import type { Net, Netlist } from "../netlist/types.ts";
import { CompiledEngine } from "../sim/compile/engine.ts";
import { CycleKernel } from "../sim/cycle-kernel.ts";
import { NO_STOP } from "../sim/edges.ts";
import type { Change } from "../sim/poke.ts";
import { type Instrumented, instrument } from "./instrument.ts";
import type { Point } from "./points.ts";

export interface Sink {
  /** Takes every point, with its hits since the last call. */
  add(points: readonly Point[]): void;
  close?(): void;
}

/** Those that have run since they last handed on. Not every simulation is closed, so they do so when the program next waits. */
const behind = new Set<CountingKernel>();

export function handOnAll(): void {
  for (const kernel of behind) kernel.handOn();
}

export class CountingKernel extends CycleKernel {
  readonly #design: Instrumented;
  readonly #sinks: readonly Sink[];
  readonly #handedOn: number[] = [];
  /** What the testbench has set is `seen` once it has read something or let time pass, but no clock edge has sampled it. */
  #inputs: "sampled" | "set" | "seen" = "sampled";
  #isClosed = false;

  constructor(netlist: Netlist, sinks: readonly Sink[]) {
    const design = instrument(netlist);
    super(design.netlist, new CompiledEngine(design.netlist));
    this.#design = design;
    this.#sinks = sinks;
    this.#fallBehind();
  }

  override settle(): void {
    super.settle();
    if (this.#inputs === "set") this.#inputs = "seen";
    if (this.clocks.length === 0) this.#sampleSeenInputs();
  }

  override advanceTo(time: number, stops?: readonly Net[]): void {
    if (time <= this.time) return;
    this.#fallBehind();
    const [clock] = this.clocks;
    const rises = clock?.rises;
    try {
      super.advanceTo(time, stops);
    } finally {
      if (clock?.rises !== rises && this.#design.samplers[0]?.triggers.length > 0) this.#inputs = "sampled";
    }
  }

  override close(): void {
    super.close();
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#sampleSeenInputs();
    this.handOn();
    for (const sink of this.#sinks) sink.close?.();
  }

  handOn(): void {
    behind.delete(this);
    const points = this.#design.probes.map(({ point, read }, i) => {
      const total = read(this.engine);
      if (typeof total === "string") return { ...point, hits: total };
      const hits = total - (this.#handedOn[i] ?? 0);
      this.#handedOn[i] = total;
      return { ...point, hits };
    });
    for (const sink of this.#sinks) sink.add(points);
  }

  protected override perform(poke: Change): void {
    this.#fallBehind();
    this.#sampleSeenInputs();
    super.perform(poke);
    this.#inputs = "set";
  }

  /** A test of combinational logic may never step a clock. */
  #sampleSeenInputs(): void {
    if (this.#inputs !== "seen") return;
    this.#inputs = "sampled";
    this.engine.run(this.#design.samplers, 1, NO_STOP);
  }

  #fallBehind(): void {
    if (behind.size === 0) setImmediate(handOnAll);
    behind.add(this);
  }
}
