import { always, input, Module, posedge, reg, when } from "../../../hdl/index.ts";
import { ACCESS_NAMES, RobAccesses } from "./rob/distributed-rob.ts";

const TOTAL = 40;

/** Adds up the reads and writes of a distributed ROB's FIFOs. It stands outside the ROB, so as not to count as its storage. */
export class AccessCounters extends Module {
  clk = input(1);
  rst = input(1);
  /** Low during the warm-up. */
  measuring = input(1);
  accesses = input(RobAccesses);

  total = Object.fromEntries(ACCESS_NAMES.map((name) => [name, reg(TOTAL, { reset: 0 })]));

  build(): void {
    const { accesses, total } = this;
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(this.measuring, () => {
        for (const name of ACCESS_NAMES) total[name].next(total[name].add(accesses[name].zeroExtend(TOTAL)));
      });
    });
  }
}
