import { always, input, Module, mux, posedge, reg, regArray, when } from "../../../hdl/index.ts";
import { Stall } from "./dispatcher.ts";

/** Counts branches, and what dispatch did in each cycle. Nothing in the core depends on it. */
export class PerformanceCounters extends Module {
  clk = input(1);
  rst = input(1);
  stall = input(Stall);
  retire_branch = input(1);
  mispredicted = input(1);

  branches = reg(32, { reset: 0 });
  mispredictions = reg(32, { reset: 0 });
  /** By `Stall`, so the first counts dispatches. The wait for the first instruction after a flush is the flush's. */
  cycles = regArray(Object.keys(Stall).length, 32, { reset: 0 });
  refilling = reg(1, { reset: 0 });

  build(): void {
    const { stall, branches, mispredictions, cycles, refilling } = this;
    const cause = mux(refilling.and(stall.eq(Stall.Empty)), Stall.Flush, stall);
    always(posedge(this.clk), { reset: this.rst }, () => {
      cycles.at(cause).next(cycles.at(cause).add(1));
      refilling.next(cause.eq(Stall.Flush));
      when(this.retire_branch, () => branches.next(branches.add(1)));
      when(this.mispredicted, () => mispredictions.next(mispredictions.add(1)));
    });
  }
}
