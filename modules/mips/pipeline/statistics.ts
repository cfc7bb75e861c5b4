import { always, input, Module, outputReg, posedge, regArray, when } from "../../../hdl/index.ts";
import { Bubble } from "./pipeline-registers.ts";

/** Counts where the cycles go. */
export class Statistics extends Module {
  clk = input(1);
  rst = input(1);
  /** What is in WB. */
  bubble = input(Bubble);
  /** A branch or jump leaves ID, and whether it flushes IF. */
  branch = input(1);
  flush = input(1);
  branches = outputReg(32, { reset: 0 });
  flushes = outputReg(32, { reset: 0 });

  /** Cycles in which nothing retired, by `Bubble`. */
  lost = regArray(Object.keys(Bubble).length, 32, { reset: 0 });

  build(): void {
    const { bubble, branches, flushes, lost } = this;
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(bubble.ne(Bubble.None), () => lost.at(bubble).next(lost.at(bubble).add(1)));
      when(this.branch, () => {
        branches.next(branches.add(1));
        when(this.flush, () => flushes.next(flushes.add(1)));
      });
    });
  }
}
