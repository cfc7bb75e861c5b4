/** Runs a netlist as WebAssembly. */
import { findAliases } from "../../netlist/aliases.ts";
import type { Assertion, Memory, Net, Netlist, Process } from "../../netlist/types.ts";
import type { Engine, RunResult, Stored } from "../engine.ts";
import { Build, type Slot, View, withSmaller } from "./build.ts";
import { ChangeWriter } from "./changes.ts";
import { type Plane, Storage } from "./storage.ts";

/** A net, or one word of a memory, with its identifier code in a VCD. */
export interface TracedValue {
  readonly source: Net | Memory;
  readonly word: number | undefined;
  readonly code: string;
}

const MAX_CYCLES_A_CALL = 2 ** 30;

export class CompiledEngine implements Engine {
  readonly #netlist: Netlist;
  readonly #storage: Storage;
  readonly #forced = new Set<Net>();
  readonly #builds = new Map<string, Build>();
  #build: Build;
  /** The views whose wires are up to date. */
  #fresh: number = View.none;
  /** Counts writes to storage, and `#lastWritten` is the latest one's value if it was of a single net. */
  #changes = 0;
  #lastWritten: Plane | undefined;

  constructor(netlist: Netlist) {
    this.#netlist = netlist;
    this.#storage = new Storage(netlist);
    this.#build = this.#buildForForced();
  }

  get(net: Net): Stored {
    const { planes, view } = this.#build.slotOf(net);
    this.#settle(view);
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

  run(processes: readonly Process[], cycles: number, until: readonly Net[]): RunResult {
    const { compiler } = this.#build;
    const runner = this.#build.runner(processes, until, cycles);
    let done = 0;
    for (;;) {
      const asked = Math.min(cycles - done, MAX_CYCLES_A_CALL);
      const ran = runner(asked);
      done += ran;
      this.#changed(undefined);
      this.#fresh = View.none;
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
      this.#settle(View.everything);
      // Between two cycles, usually nothing but the clock has changed.
      const only = this.#changes === seen + 1 ? this.#lastWritten : undefined;
      seen = this.#changes;
      return writer.write(only);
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
    const build = this.#builds.get(key) ?? new Build(this.#netlist, this.#storage, new Set(this.#forced));
    this.#builds.set(key, build);
    return build;
  }
}
