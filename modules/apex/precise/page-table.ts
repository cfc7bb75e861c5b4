import {
  always,
  indexBits,
  input,
  Module,
  output,
  posedge,
  type Reg,
  regArray,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { type ApexMemoryParams, isDataAddress } from "../data-memory.ts";
import { DATA_WORDS, PAGE_BITS } from "../encoding.ts";

/** A bit for each page of the data memory, which says that an access to it faults. Nothing is translated. */
export class PageTable extends Module<ApexMemoryParams> {
  clk = input(1);
  rst = input(1);
  lookup = times(2, () => ({ address: input(32), absent: output(1) }));
  /** An address outside the memory changes nothing. */
  change = { valid: input(1), address: input(32), absent: input(1) };

  absent = regArray(Math.ceil((this.params.dataWords ?? DATA_WORDS) / 2 ** PAGE_BITS), 1, { reset: 0 });

  build(): void {
    const { absent, change } = this;
    const pageOf = (address: Signal<32>): Reg<1> =>
      absent.at(address.shr(PAGE_BITS).truncate(indexBits(absent.length)));
    for (const port of this.lookup) port.absent.assign(pageOf(port.address));
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(change.valid.and(isDataAddress(change.address, this.params.dataWords)), () =>
        pageOf(change.address).next(change.absent),
      );
    });
  }
}
