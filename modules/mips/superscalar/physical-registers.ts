import {
  always,
  input,
  Module,
  output,
  posedge,
  regArray,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { indexIn, physicalRegisters, Result, type SuperscalarParams, TAG } from "./buses.ts";

export interface RegisterPorts {
  readonly readPorts: number;
  readonly writePorts: number;
}

/** Committed and speculative values alike. A register that holds HI:LO uses its `high` half too. */
export class PhysicalRegisters extends Module<Pick<SuperscalarParams, "robSize"> & RegisterPorts> {
  clk = input(1);
  read = times(this.params.readPorts, () => ({ tag: input(TAG), low: output(32), high: output(32) }));
  write = times(this.params.writePorts, () => input(Result));

  low = regArray(physicalRegisters(this.params), 32, { init: 0 });
  high = regArray(physicalRegisters(this.params), 32, { init: 0 });

  build(): void {
    const index = (tag: Signal<8>): Signal => indexIn(this.low.length, tag);
    for (const { tag, low, high } of this.read) {
      low.assign(this.low.at(index(tag)));
      high.assign(this.high.at(index(tag)));
    }
    always(posedge(this.clk), () => {
      for (const { valid, dest, low, high } of this.write) {
        when(valid.and(dest.any()), () => {
          this.low.at(index(dest)).next(low);
          this.high.at(index(dest)).next(high);
        });
      }
    });
  }
}
