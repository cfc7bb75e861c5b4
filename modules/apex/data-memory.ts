import {
  always,
  bundle,
  input,
  Module,
  memory,
  output,
  posedge,
  type Signal,
  times,
  when,
} from "../../hdl/index.ts";
import { DATA_WORDS } from "./encoding.ts";

export const MemoryWrite = bundle({ valid: 1, address: 12, data: 32 });

export function isDataAddress(address: Signal<32>): Signal<1> {
  return address.lt(DATA_WORDS);
}

/** One 32-bit value at every address. A read is combinational, and a write takes effect at the edge. */
export class DataMemory extends Module<{ readPorts: number; writePorts: number }> {
  clk = input(1);
  read = times(this.params.readPorts, () => ({ address: input(12), data: output(32) }));
  write = times(this.params.writePorts, () => input(MemoryWrite));

  words = memory(DATA_WORDS, 32, { init: 0 });

  build(): void {
    const { words } = this;
    for (const { address, data } of this.read) data.assign(words.read(address));
    always(posedge(this.clk), () => {
      for (const { valid, address, data } of this.write) when(valid, () => words.write(address, data));
    });
  }
}
