/** Runs a netlist as WebAssembly. Each piece of code is compiled when it is first needed. */
import { findAliases } from "../../netlist/aliases.ts";
import type { Assertion, Memory, Net, Netlist, Process } from "../../netlist/types.ts";
import type { Engine, RunResult, Stored } from "../engine.ts";
import { ChangeWriter } from "./changes.ts";
import { Compiler, type Settler } from "./compiler.ts";
import { type Plane, Storage } from "./storage.ts";
import type { Compiled } from "./wasm.ts";

/** A net, or one word of a memory, with its identifier code in a VCD. */
export interface TracedValue {
  readonly source: Net | Memory;
  readonly word: number | undefined;
  readonly code: string;
}

const MAX_CYCLES_A_CALL = 2 ** 30;

/**
 * Running cycles stores no wire. Wires are settled when one is read, a whole view at a time: the clocks,
 * the top module's wires, or everything.
 */
interface View {
  readonly wires: readonly Net[];
  settler: Settler | undefined;
  fresh: boolean;
}

interface Slot {
  readonly planes: readonly Plane[];
  /** The smallest view that has it; none for state. */
  readonly view: View | undefined;
}

/** All that depends on which nets are forced. */
interface Build {
  readonly compiler: Compiler;
  readonly views: readonly View[];
  readonly slots: ReadonlyMap<Net, Slot>;
  readonly runners: Map<readonly Process[], Map<readonly Net[], Compiled>>;
}

export class CompiledEngine implements Engine {
  readonly #netlist: Netlist;
  readonly #storage: Storage;
  readonly #forced = new Set<Net>();
  readonly #builds = new Map<string, Build>();
  #build: Build;
  /** Counts writes to storage, and `#lastWritten` is the latest one's value if it was of a single net. */
  #changes = 0;
  #lastWritten: Plane | undefined;

  constructor(netlist: Netlist) {
    this.#netlist = netlist;
    this.#storage = new Storage(netlist);
    this.#build = this.#buildForForced();
  }

  get(net: Net): Stored {
    const { planes, view } = this.#slotOf(net);
    if (view && !view.fresh) this.#settle(view);
    return this.#storage.read(planes, 0);
  }

  set(net: Net, value: Stored): void {
    this.#write(this.#slotOf(net).planes, 0, value);
  }

  getWord(memory: Memory, address: number): Stored {
    return this.#storage.read(this.#storage.planesOf(memory), address);
  }

  setWord(memory: Memory, address: number, value: Stored): void {
    this.#write(this.#storage.planesOf(memory), address, value);
  }

  setForced(net: Net, forced: boolean): void {
    if (forced) this.#forced.add(net);
    else this.#forced.delete(net);
    this.#build = this.#buildForForced();
    for (const view of this.#build.views) view.fresh = false;
  }

  run(processes: readonly Process[], cycles: number, until: readonly Net[]): RunResult {
    const { compiler, views } = this.#build;
    const runner = this.#runner(processes, until, cycles);
    let done = 0;
    for (;;) {
      const asked = Math.min(cycles - done, MAX_CYCLES_A_CALL);
      const ran = runner(asked);
      done += ran;
      this.#changed(undefined);
      for (const view of views) view.fresh = false;
      const failed = this.#storage.bytes[compiler.anyFailed.address] ? this.#takeFailure() : undefined;
      if (failed || ran < asked || done === cycles || until.some((net) => this.get(net)))
        return { cycles: done, failed };
    }
  }

  /**
   * Returns what gives the VCD lines for all that changed since it was last called; everything, the first time.
   * None if a net only repeats another, since a force would move its storage.
   */
  changeWriter(traced: readonly TracedValue[]): (() => Uint8Array) | undefined {
    const aliases = findAliases(this.#netlist);
    if (traced.some(({ source }) => aliases.has(source as Net))) return undefined;
    const storage = this.#storage;
    const writer = new ChangeWriter(
      storage,
      traced.map(({ source, word = 0, code }) => ({ planes: storage.planesOf(source), index: word, code })),
    );
    let seen = -1;
    return () => {
      const everything = this.#build.views[2];
      if (!everything.fresh) this.#settle(everything);
      // Between two cycles, usually nothing but the clock has changed.
      const only = this.#changes === seen + 1 ? this.#lastWritten : undefined;
      seen = this.#changes;
      return writer.write(only);
    };
  }

  #slotOf(net: Net): Slot {
    const slot = this.#build.slots.get(net);
    if (!slot) throw new Error(`${net.name || "that signal"} is not part of this simulation`);
    return slot;
  }

  #write(planes: readonly Plane[], index: number, value: Stored): void {
    this.#storage.write(planes, index, value);
    this.#changed(planes[0].depth === 1 && planes[0].width <= 32 ? planes[0] : undefined);
    for (const view of this.#build.views) {
      if (view.fresh && planes.some((plane) => view.settler?.reads.has(plane) ?? true)) view.fresh = false;
    }
  }

  #settle(view: View): void {
    view.settler ??= this.#build.compiler.settler(view.wires);
    view.settler.run();
    view.fresh = true;
    this.#changed(undefined);
  }

  #changed(only: Plane | undefined): void {
    this.#changes++;
    this.#lastWritten = only;
  }

  #runner(processes: readonly Process[], until: readonly Net[], cycles: number): Compiled {
    const { runners, compiler } = this.#build;
    let byStop = runners.get(processes);
    if (!byStop) {
      byStop = new Map();
      runners.set(processes, byStop);
    }
    // A single cycle cannot stop early, so any of them will do for it.
    let runner = byStop.get(until) ?? (cycles === 1 ? byStop.values().next().value : undefined);
    if (!runner) {
      runner = compiler.runner(processes, until);
      byStop.set(until, runner);
    }
    return runner;
  }

  #takeFailure(): Assertion | undefined {
    const { anyFailed, failed } = this.#build.compiler;
    const first = [...failed].find(([, flag]) => this.#storage.read([flag], 0));
    for (const flag of [anyFailed, ...failed.values()]) this.#storage.write([flag], 0, 0);
    return first?.[0];
  }

  #buildForForced(): Build {
    const { nets } = this.#netlist;
    const key = [...this.#forced]
      .map((net) => nets.indexOf(net))
      .sort()
      .join();
    const build = this.#builds.get(key) ?? this.#newBuild(new Set(this.#forced));
    this.#builds.set(key, build);
    return build;
  }

  #newBuild(forced: ReadonlySet<Net>): Build {
    const netlist = this.#netlist;
    const aliases = findAliases(netlist, forced);
    const sourceOf = (net: Net): Net => aliases.get(net) ?? net;
    const clocks = netlist.processes.flatMap(({ triggers }) => triggers.map(({ net }) => net));
    const smallestView = new Map<Net, View>();
    const views = [clocks, netlist.top.nets, netlist.nets].map((nets) => {
      const wires = [...new Set(nets.map(sourceOf))].filter(
        (net) => netlist.drivers.has(net) && !forced.has(net),
      );
      const view: View = { wires, settler: undefined, fresh: false };
      for (const net of wires) if (!smallestView.has(net)) smallestView.set(net, view);
      return view;
    });
    const slots = new Map(
      netlist.nets.map((net) => [
        net,
        { planes: this.#storage.planesOf(sourceOf(net)), view: smallestView.get(sourceOf(net)) },
      ]),
    );
    return { compiler: new Compiler(netlist, this.#storage, forced), views, slots, runners: new Map() };
  }
}
