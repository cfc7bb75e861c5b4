import {
  always,
  cat,
  delayed,
  flipped,
  indexBits,
  input,
  Module,
  memory,
  mux,
  negedge,
  posedge,
  when,
} from "../../hdl/index.ts";
import { memoryBus } from "./memory-bus.ts";

/**
 * Little-endian words at any byte address, in a form that an FPGA's block RAMs can take. Addresses wrap at `bytes`.
 *
 * A block RAM has one write port, so the even and the odd bytes are in two. Its reads are clocked, so they are made on the
 * falling edge, and the processor has its word by the end of the cycle.
 */
export class BlockRam extends Module<{ readonly bytes: number; readonly contents?: ArrayLike<number> }> {
  clk = input(1);
  bus = flipped(memoryBus());

  even = memory(this.params.bytes / 2, 8, {
    init: (row) => this.params.contents?.[2 * row] ?? 0,
    initialRead: "undefined",
  });
  odd = memory(this.params.bytes / 2, 8, {
    init: (row) => this.params.contents?.[2 * row + 1] ?? 0,
    initialRead: "undefined",
  });

  build(): void {
    const { clk, bus, even, odd } = this;
    const isOdd = bus.address.bit(0);
    const oddRow = bus.address.slice(indexBits(odd.depth), 1);
    const evenRow = mux(isOdd, oddRow.add(1), oddRow);

    const evenByte = delayed(negedge(clk), even.read(evenRow));
    const oddByte = delayed(negedge(clk), odd.read(oddRow));
    bus.data_out.assign(mux(isOdd, cat(evenByte, oddByte), cat(oddByte, evenByte)));

    always(posedge(clk), () => {
      when(bus.write, () => {
        even.write(evenRow, bus.data_in.lane(isOdd, 8));
        odd.write(oddRow, bus.data_in.lane(isOdd.not(), 8));
      });
    });
  }
}
