/** A design's compiled code for one set of forced nets. Each piece is compiled when it is first needed. */
import { performance } from "node:perf_hooks";
import { findAliases } from "../../netlist/aliases.ts";
import type { Memory, Net, Netlist, Process } from "../../netlist/types.ts";
import { innerResets } from "../edges.ts";
import { Compiler, type Cycle, type Settler } from "./compiler.ts";
import type { Plane, Storage } from "./storage.ts";
import { Tuner } from "./tuner.ts";
import type { Compiled } from "./wasm.ts";

/**
 * Running cycles stores no wire. Wires are settled when one is read, a whole view at a time. Each view is a bit,
 * and holds the wires of those below it. A wire that repeats another is read from that one's storage; only `copies`
 * fills its own. Latches are in every view, so that they all take their values together.
 */
export const View = { none: 0, clocks: 1, top: 2, everything: 4, copies: 8 } as const;
const ALL_VIEWS = 15;

export interface Slot {
  readonly item: Net | Memory;
  readonly planes: readonly Plane[];
  /** The smallest view that settles this signal. State needs none. */
  readonly view: number;
  /** The views that a write to this signal may put out of date. */
  outdates: number;
  /** The slot that was last asked for after this one. */
  next: Slot | undefined;
}

export class Build {
  readonly compiler: Compiler;
  readonly #slots = new Map<Net | Memory, Slot>();
  #lastSlot: Slot | undefined;
  #lastRun: { processes: readonly Process[]; until: readonly Net[]; runner: Compiled } | undefined;
  readonly #wires = new Map<number, Net[]>();
  readonly #settlers: (Settler | undefined)[] = [];
  readonly #runners = new Map<readonly Process[], Map<readonly Net[], Compiled>>();
  readonly #cycles = new Map<Compiled, Cycle>();
  readonly #tuners = new Map<Compiled, Tuner>();
  /** A run of cycles stops after an edge that changes one of these. */
  readonly resets: readonly Net[];
  /** How long it took to compile the design, and the slowest runner. */
  readonly #milliseconds = { logic: 0, runner: 0 };
  readonly #settledRunners = new Map<readonly Process[], Compiled>();

  constructor(netlist: Netlist, storage: Storage, forced: ReadonlySet<Net>) {
    const start = performance.now();
    this.resets = innerResets(netlist, forced) ?? [];
    this.compiler = new Compiler(netlist, storage, forced, this.resets);
    this.#milliseconds.logic = performance.now() - start;
    const aliases = findAliases(netlist, forced);
    const sourceOf = (net: Net): Net => aliases.get(net) ?? net;
    const smallestView = new Map<Net | Memory, number>();
    for (const [view, nets] of [
      [View.clocks, netlist.processes.flatMap(({ triggers }) => triggers.map(({ net }) => net))],
      [View.clocks, netlist.nets.filter((net) => net.latch)],
      [View.top, netlist.top.nets],
      [View.everything, netlist.nets],
    ] as const) {
      for (const net of nets.map(sourceOf)) {
        if (netlist.drivers.has(net) && !forced.has(net) && !smallestView.has(net))
          smallestView.set(net, view);
      }
      this.#wires.set(view, [...smallestView.keys()] as Net[]);
    }
    const copies = [...aliases.keys()].filter(({ anonymous }) => !anonymous);
    this.#wires.set(View.copies, [...(smallestView.keys() as Iterable<Net>), ...copies]);
    for (const item of [...netlist.nets, ...netlist.memories]) {
      const source = "depth" in item ? item : sourceOf(item);
      this.#slots.set(item, {
        item,
        planes: storage.planesOf(source),
        view: smallestView.get(source) ?? View.none,
        outdates: ALL_VIEWS,
        next: undefined,
      });
    }
  }

  /** A testbench uses its signals in much the same order in every cycle, so a guess saves most lookups. */
  slotOf(item: Net | Memory): Slot {
    const last = this.#lastSlot;
    const slot = last?.next?.item === item ? last.next : this.#slots.get(item);
    if (!slot) throw new Error(`${item.name || "that signal"} is not part of this simulation`);
    if (last) last.next = slot;
    this.#lastSlot = slot;
    return slot;
  }

  settler(view: number): Compiled {
    return (this.#settlers[view] ?? this.#compileSettler(view)).run;
  }

  hasWires(view: number): boolean {
    return (this.#wires.get(view) as Net[]).length > 0;
  }

  /** The state that a view's wires depend on. */
  readsOf(view: number): ReadonlySet<Plane> {
    return (this.#settlers[view] ?? this.#compileSettler(view)).reads;
  }

  runner(processes: readonly Process[], until: readonly Net[], cycles: number): Compiled {
    if (this.#lastRun?.processes === processes && this.#lastRun.until === until) return this.#lastRun.runner;
    let byStop = this.#runners.get(processes);
    if (!byStop) {
      byStop = new Map();
      this.#runners.set(processes, byStop);
    }
    // A single cycle cannot stop early, so any of them will do for it.
    let runner = byStop.get(until) ?? (cycles === 1 ? byStop.values().next().value : undefined);
    if (!runner) {
      const start = performance.now();
      const cycle = this.compiler.cycle(processes, until);
      runner = this.compiler.runner(cycle);
      this.#cycles.set(runner, cycle);
      this.#milliseconds.runner = Math.max(this.#milliseconds.runner, performance.now() - start);
      byStop.set(until, runner);
    }
    if (byStop.has(until)) this.#lastRun = { processes, until, runner };
    return runner;
  }

  /** Takes the place of `runner` for many cycles. */
  tuner(processes: readonly Process[], until: readonly Net[], cycles: number): Tuner {
    const plain = this.runner(processes, until, cycles);
    const { logic, runner } = this.#milliseconds;
    const tuner =
      this.#tuners.get(plain) ??
      new Tuner(this.compiler, this.#cycles.get(plain) as Cycle, plain, until.length > 0, logic + runner);
    this.#tuners.set(plain, tuner);
    return tuner;
  }

  /** Runs one cycle from a settled `everything`. */
  settledRunner(processes: readonly Process[]): Compiled {
    const runner =
      this.#settledRunners.get(processes) ??
      this.compiler.settledRunner(processes, this.#wires.get(View.everything) as Net[]);
    this.#settledRunners.set(processes, runner);
    return runner;
  }

  #compileSettler(view: number): Settler {
    const settler = this.compiler.settler(this.#wires.get(view) as Net[]);
    this.#settlers[view] = settler;
    for (const slot of this.#slots.values()) {
      if (!slot.planes.some((plane) => settler.reads.has(plane))) slot.outdates &= ~withSmaller(view);
    }
    return settler;
  }
}

/** The bits of a view and of the smaller views that it includes. */
export function withSmaller(view: number): number {
  return 2 * view - 1;
}
