import {
  always,
  bundle,
  cat,
  constant,
  indexBits,
  input,
  type Memory,
  Module,
  memory,
  mux,
  output,
  outputReg,
  posedge,
  prioritySelect,
  type Signal,
  times,
  when,
} from "../../hdl/index.ts";
import {
  CODE_REGIONS,
  fetchable,
  type KernelMap,
  READABLE_REGIONS,
  type Region,
  type RegionName,
  WRITABLE_REGIONS,
  within,
} from "./memory-map.ts";

/** A store as memory sees it: `data` is already in its byte lanes, and a `mask` of 0 stores nothing. */
export const Store = bundle({ mask: 4, address: 32, data: 32 });

/** A load or a store of coprocessor 1: one word, or with `double` that word and the next. */
export const FloatAccess = bundle({ load: 1, store: 1, double: 1, address: 32, data: 64 });

export interface MainMemoryParams {
  readonly map: KernelMap;
  readonly fetchPorts: number;
  readonly loadPorts: number;
  /** A further port, two words wide, for coprocessor 1. */
  readonly floatPort?: boolean;
  /** A further port, for stores into the text. */
  readonly textPort?: boolean;
}

/**
 * A memory for each region of the map. Reads are combinational and a store takes effect on the edge. The low two bits of a
 * load's or store's address are ignored; outside the map a load gives 0 and a store does nothing.
 */
export class MainMemory extends Module<MainMemoryParams> {
  clk = input(1);
  /** The address after the last instruction. */
  text_end = input(32);
  /** A fetch that is misaligned or outside the program gives `fault`, and a word of 0. */
  fetch = times(this.params.fetchPorts, () => ({ address: input(32), word: output(32), fault: output(1) }));
  load = times(this.params.loadPorts, () => ({ enable: input(1), address: input(32), word: output(32) }));
  store = input(Store);
  float = this.params.floatPort ? { access: input(FloatAccess), loaded: output(64) } : undefined;
  text_store = this.params.textPort ? input(Store) : undefined;
  /** The host sets this when it changes memory during a system call, so that caches drop their copies. */
  host_wrote = outputReg(1, { init: 0 });

  text: Memory<32> = memory(this.params.map.text.size / 4, 32);
  data: Memory<32> = memory(this.params.map.data.size / 4, 32);
  stack: Memory<32> = memory(this.params.map.stack.size / 4, 32);
  ktext = memoryFor(this.params.map.ktext);
  kdata = memoryFor(this.params.map.kdata);
  io = memoryFor(this.params.map.io);

  build(): void {
    const { store, float, text_store } = this;
    for (const { address, word, fault } of this.fetch) {
      fault.assign(fetchable(this.params.map, address, this.text_end).not());
      word.assign(mux(fault, 0, this.#read(CODE_REGIONS, address)));
    }
    for (const { enable, address, word } of this.load)
      word.assign(mux(enable, this.#read(READABLE_REGIONS, address), 0));
    if (float) {
      const { load, address } = float.access;
      const words = cat(this.#read(READABLE_REGIONS, address.add(4)), this.#read(READABLE_REGIONS, address));
      float.loaded.assign(mux(load, words, 0));
    }

    always(posedge(this.clk), () => {
      this.host_wrote.next(0);
      when(store.mask.any(), () => this.#write(WRITABLE_REGIONS, store.address, store.data, store.mask));
      if (text_store)
        when(text_store.mask.any(), () =>
          this.#write(CODE_REGIONS, text_store.address, text_store.data, text_store.mask),
        );
      if (!float) return;
      const { double, address, data } = float.access;
      when(float.access.store, () => {
        this.#write(WRITABLE_REGIONS, address, data.slice(31, 0));
        when(double, () => this.#write(WRITABLE_REGIONS, address.add(4), data.slice(63, 32)));
      });
    });
  }

  /** For each of these regions that the map has: its memory, whether `address` is in it, and where. */
  #decode(
    names: readonly RegionName[],
    address: Signal<32>,
  ): { ram: Memory<32>; selected: Signal<1>; index: Signal }[] {
    return names.flatMap((name) => {
      const [region, ram] = [this.params.map[name], this[name]];
      if (!region || !ram) return [];
      const index = address.sub(region.base).shr(2).truncate(indexBits(ram.depth));
      return [{ ram, selected: within(region, address), index }];
    });
  }

  #read(names: readonly RegionName[], address: Signal<32>): Signal<32> {
    const words = this.#decode(names, address).map(({ ram, selected, index }) => ({
      when: selected,
      value: ram.read(index),
    }));
    return prioritySelect(words, constant(32, 0));
  }

  #write(names: readonly RegionName[], address: Signal<32>, data: Signal<32>, byteEnable?: Signal<4>): void {
    let unclaimed = constant(1, 1);
    for (const { ram, selected, index } of this.#decode(names, address)) {
      when(unclaimed.and(selected), () => ram.write(index, data, { byteEnable }));
      unclaimed = unclaimed.and(selected.not());
    }
  }
}

function memoryFor(region: Region | undefined): Memory<32> | undefined {
  return region && region.size > 0 ? memory(region.size / 4, 32) : undefined;
}
