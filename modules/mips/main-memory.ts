import {
  always,
  bundle,
  comb,
  indexBits,
  input,
  type Memory,
  Module,
  memory,
  output,
  outputReg,
  posedge,
  type Signal,
  times,
  when,
} from "../../hdl/index.ts";
import { fetchable, type MemoryMap, within } from "./memory-map.ts";

/** A store as memory sees it: `data` is already in its byte lanes, and a `mask` of 0 stores nothing. */
export const Store = bundle({ mask: 4, address: 32, data: 32 });

export interface MainMemoryParams {
  readonly map: MemoryMap;
  readonly fetchPorts: number;
  readonly loadPorts: number;
}

/**
 * Text, data and stack. Reads are combinational and a store takes effect on the edge. The low two bits of a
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
  /** The host sets this when it changes memory during a system call, so that caches drop their copies. */
  host_wrote = outputReg(1, { init: 0 });

  text: Memory<32> = memory(this.params.map.text.size / 4, 32);
  data: Memory<32> = memory(this.params.map.data.size / 4, 32);
  stack: Memory<32> = memory(this.params.map.stack.size / 4, 32);

  build(): void {
    const { map } = this.params;
    const { store } = this;
    const index = (region: keyof MemoryMap, address: Signal<32>): Signal =>
      address.sub(map[region].base).shr(2).truncate(indexBits(this[region].depth));

    for (const { address, word, fault } of this.fetch) {
      fault.assign(fetchable(map, address, this.text_end).not());
      when(fault, () => word.assign(0)).otherwise(() => word.assign(this.text.read(index("text", address))));
    }

    for (const { enable, address, word } of this.load) {
      const readFrom = (region: keyof MemoryMap) => (): void =>
        word.assign(this[region].read(index(region, address)));
      comb(() => {
        word.assign(0);
        when(enable, () => {
          when(within(map.data, address), readFrom("data"))
            .elseWhen(within(map.stack, address), readFrom("stack"))
            .elseWhen(within(map.text, address), readFrom("text"));
        });
      });
    }

    const writeTo = (region: keyof MemoryMap) => (): void =>
      this[region].write(index(region, store.address), store.data, { byteEnable: store.mask });
    always(posedge(this.clk), () => {
      this.host_wrote.next(0);
      when(store.mask.any(), () => {
        when(within(map.data, store.address), writeTo("data")).elseWhen(
          within(map.stack, store.address),
          writeTo("stack"),
        );
      });
    });
  }
}
