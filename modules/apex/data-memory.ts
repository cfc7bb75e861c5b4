import {
  always,
  bundle,
  indexBits,
  input,
  Module,
  memory,
  output,
  posedge,
  type Signal,
  times,
  when,
} from "../../hdl/index.ts";
import { ADDRESS_BITS, DATA_WORDS } from "./encoding.ts";

/** The size of an APEX machine's data memory. */
export interface ApexMemoryParams {
  /** How many addresses it has, each holding 32 bits: 4,000 unless given, and at most 65,536. */
  readonly dataWords?: number;
}

export const MemoryWrite = bundle({ valid: 1, address: ADDRESS_BITS, data: 32 });

export function isDataAddress(address: Signal<32>, dataWords = DATA_WORDS): Signal<1> {
  return address.lt(dataWords);
}

/** One 32-bit value at every address. A read is combinational, and a write takes effect at the edge. */
export class DataMemory extends Module<ApexMemoryParams & { readPorts: number; writePorts: number }> {
  clk = input(1);
  read = times(this.params.readPorts, () => ({ address: input(ADDRESS_BITS), data: output(32) }));
  write = times(this.params.writePorts, () => input(MemoryWrite));

  words = memory(this.params.dataWords ?? DATA_WORDS, 32, { init: 0 });

  build(): void {
    const { words } = this;
    const { dataWords = DATA_WORDS } = this.params;
    if (dataWords > 2 ** ADDRESS_BITS)
      throw new RangeError(`dataWords is at most ${2 ** ADDRESS_BITS}, not ${dataWords}`);
    const index = (address: Signal<typeof ADDRESS_BITS>): Signal => address.truncate(indexBits(dataWords));
    for (const { address, data } of this.read) data.assign(words.read(index(address)));
    always(posedge(this.clk), () => {
      for (const { valid, address, data } of this.write) when(valid, () => words.write(index(address), data));
    });
  }
}
