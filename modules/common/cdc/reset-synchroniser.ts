import { always, input, Module, output, posedge, reg, withAttributes } from "../../../hdl/index.ts";
import { checkedStages, SYNCHRONISING } from "./stages.ts";

/** The length of a `ResetSynchroniser`. */
export interface ResetSynchroniserParams {
  /** For how many edges of `clk` the reset outlasts `rst`: 2 unless given. */
  readonly stages?: number;
}

/**
 * Makes a reset for the registers of `clk` from one that may come at any time. `synchronised` rises at once with `rst`,
 * even without a clock, and falls on an edge of `clk`. It is also 1 at power-on.
 */
export class ResetSynchroniser extends Module<ResetSynchroniserParams> {
  clk = input(1);
  rst = input(1);
  synchronised = output(1);

  stages = withAttributes(reg(checkedStages(this.params.stages), { reset: -1 }), SYNCHRONISING);

  build(): void {
    const { stages } = this;
    always(posedge(this.clk), { asyncReset: this.rst }, () => {
      stages.next(stages.shl(1)); // on purpose: this is where the reset crosses
    });
    this.synchronised.assign(stages.bit(stages.width - 1));
  }
}
