import { always, input, Module, output, outputReg, posedge, type Signal, when } from "../../../hdl/index.ts";
import { ResetSynchroniser } from "./reset-synchroniser.ts";
import { checkedStages } from "./stages.ts";
import { Synchroniser } from "./synchroniser.ts";

function gray(count: Signal): Signal {
  return count.width === 1 ? count : count.xor(count.shr(1));
}

/** One side of a crossing: its count of what has passed it, and its view of the other side's count. */
export class CrossingCounter extends Module<{ readonly width: number; readonly stages?: number }> {
  clk = input(1);
  /** An asynchronous reset, which the other side shares. */
  rst = input(1);
  /** This side's own reset. */
  resetting = output(1);
  advance = input(1);
  count = outputReg(this.params.width, { reset: 0 });
  /** In Gray code only one bit changes at a time, so the other clock never samples a count that was not there. */
  code = outputReg(this.params.width, { reset: 0 });
  otherCode = input(this.params.width);
  /** The other side's code, a few edges late. */
  seenCode = output(this.params.width);

  synchroniser = new Synchroniser(this.params);
  // One stage longer, so that the code from before a reset has left the synchroniser when the reset ends.
  reset = new ResetSynchroniser({ stages: checkedStages(this.params.stages) + 1 });

  build(): void {
    const { count, code, resetting, synchroniser } = this;
    resetting.assign(this.reset.synchronised);
    synchroniser.d.assign(this.otherCode);
    this.seenCode.assign(synchroniser.q);

    always(posedge(this.clk), { asyncReset: resetting }, () => {
      when(this.advance, () => {
        count.next(count.add(1));
        code.next(gray(count.add(1)));
      });
    });
  }
}
