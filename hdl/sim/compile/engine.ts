/** Runs a netlist as WebAssembly. */
import { findAliases } from "../../netlist/aliases.ts";
import type { Memory, Net, Netlist, Process } from "../../netlist/types.ts";
import type { EdgeLoop, EdgePlan, Engine, RunResult, Stored, Stretch } from "../engine.ts";
import { Build, type Slot, View, withSmaller } from "./build.ts";
import { ChangeWriter } from "./changes.ts";
import { dumpLoop } from "./dump-loop.ts";
import { CompiledEdgeLoop } from "./edge-loop.ts";
import { type Plane, Storage } from "./storage.ts";
import type { Compiled } from "./wasm.ts";

/** A net, or one word of a memory, with its identifier code in a VCD. */
export interface TracedValue {
  readonly source: Net | Memory;
  readonly word: number | undefined;
  readonly code: string;
}

/** Writes the time steps of a VCD. What it gives is good until it is next called. */
export interface StepFormatter {
  /** `#<time>` and all that changed since the last step: everything, the first time. Empty if nothing did. */
  step(time: number): Uint8Array;
  /** Runs the start of a stretch, and gives its steps up to the last rise. */
  run?(stretch: Stretch): { result: RunResult; steps: Uint8Array };
}

/** The code that dumps a stretch, with what it was made for. */
interface DumpLoop extends Pick<Stretch, "clock" | "processes"> {
  readonly build: Build;
  readonly run: Compiled;
}

/** A dump loop counts its cycles in 32 bits. */
const MAX_DUMPED_CYCLES = 2 ** 30;
/** Tuned code has checks at the start of a call, which a short one would not repay. */
const MIN_TUNED_CYCLES = 256;
/** An edge loop keeps the levels of all its triggers in one 32-bit word. */
const MAX_TRIGGERS = 32;

export class CompiledEngine implements Engine {
  #netlist: Netlist;
  readonly #storage: Storage;
  readonly #forced = new Set<Net>();
  readonly #builds = new Map<string, Build>();
  #hasLatches: boolean;
  #build: Build;
  /** The views whose wires are up to date. */
  #fresh: number = View.none;
  /** Counts writes to storage, and `#lastWritten` is the latest one's value if it was of a single net. */
  #changes = 0;
  #lastWritten: Plane | undefined;

  constructor(netlist: Netlist) {
    this.#netlist = netlist;
    this.#storage = new Storage(netlist);
    this.#hasLatches = netlist.nets.some((net) => net.latch);
    this.#build = this.#buildForForced();
  }

  get(net: Net): Stored {
    const { planes, view } = this.#build.slotOf(net);
    // Reading any wire settles the latches, even one that only repeats a register.
    this.#settle(this.#hasLatches && this.#netlist.drivers.has(net) ? view || View.clocks : view);
    return this.#storage.read(planes, 0);
  }

  set(net: Net, value: Stored): void {
    this.#write(this.#build.slotOf(net), 0, value);
  }

  getWord(memory: Memory, address: number): Stored {
    return this.#storage.read(this.#storage.planesOf(memory), address);
  }

  setWord(memory: Memory, address: number, value: Stored): void {
    this.#write(this.#build.slotOf(memory), address, value);
  }

  setForced(net: Net, forced: boolean): void {
    if (forced) this.#forced.add(net);
    else this.#forced.delete(net);
    this.#build = this.#buildForForced();
    this.#fresh = View.none;
  }

  replaceLogic(netlist: Netlist): void {
    this.#netlist = netlist;
    this.#hasLatches = netlist.nets.some((net) => net.latch);
    this.#builds.clear();
    this.#build = this.#buildForForced();
    this.#fresh = View.none;
  }

  run(processes: readonly Process[], cycles: number, until: readonly Net[]): RunResult {
    const build = this.#build;
    const ran =
      cycles >= MIN_TUNED_CYCLES
        ? build.tuner(processes, until, cycles).run(cycles)
        : build.runner(processes, until, cycles)(cycles);
    this.#changed(undefined);
    this.#fresh = View.none;
    return build.compiler.reports.take(ran);
  }

  edgeLoop(plan: EdgePlan): EdgeLoop | undefined {
    if (plan.watches.length > MAX_TRIGGERS || plan.watches.some(({ net }) => net.width > 1)) return undefined;
    return new CompiledEdgeLoop(plan, this.#build, this.#storage, () => {
      this.#changed(undefined);
      this.#fresh = View.none;
    });
  }

  stepFormatter(traced: readonly TracedValue[]): StepFormatter {
    const aliases = findAliases(this.#netlist);
    const view = traced.some(({ source }) => aliases.has(source as Net)) ? View.copies : View.everything;
    const storage = this.#storage;
    const writer = new ChangeWriter(
      storage,
      traced.map(({ source, word = 0, code }) => ({ planes: storage.planesOf(source), index: word, code })),
    );
    let seen = -1;
    const addStep = (time: number): void => {
      this.#settle(view);
      // Between two cycles, usually nothing but the clock has changed.
      writer.addStep(time, this.#changes === seen + 1 ? this.#lastWritten : undefined);
      seen = this.#changes;
    };
    const loops = new Map<readonly Net[], DumpLoop>();
    return {
      step: (time) => {
        addStep(time);
        return writer.take();
      },
      run: (stretch) => {
        const { clock, processes, stops } = stretch;
        const build = this.#build;
        addStep(stretch.time);
        let loop = loops.get(stops);
        if (loop?.build !== build || loop.clock !== clock || loop.processes !== processes) {
          loop = { build, clock, processes, run: dumpLoop(build, writer, view, stretch) };
          loops.set(stops, loop);
        }
        writer.time = clock.nextEdge;
        const cycles = loop.run(Math.min(stretch.cycles, MAX_DUMPED_CYCLES));
        this.#changed(undefined);
        this.#fresh = withSmaller(view);
        return { result: build.compiler.reports.take(cycles), steps: writer.take() };
      },
    };
  }

  #write({ planes, outdates }: Slot, index: number, value: Stored): void {
    this.#storage.write(planes, index, value);
    this.#fresh &= ~outdates;
    this.#changed(planes[0].depth === 1 && planes[0].width <= 32 ? planes[0] : undefined);
  }

  #settle(view: number): void {
    if ((this.#fresh & view) === view) return;
    this.#build.settler(view)();
    this.#fresh |= withSmaller(view);
    this.#changed(undefined);
  }

  #changed(only: Plane | undefined): void {
    this.#changes++;
    this.#lastWritten = only;
  }

  #buildForForced(): Build {
    const { nets } = this.#netlist;
    const key = [...this.#forced]
      .map((net) => nets.indexOf(net))
      .sort()
      .join();
    const build = this.#builds.get(key) ?? new Build(this.#netlist, this.#storage, new Set(this.#forced));
    this.#builds.set(key, build);
    return build;
  }
}
