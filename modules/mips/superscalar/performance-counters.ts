import { always, input, Module, posedge, reg, when } from "../../../hdl/index.ts";

const EVENTS = ["cycles", "branches", "mispredictions", "rob_full", "branch_rob_full", "lsq_full"] as const;

function forEachEvent<T>(make: () => T): Record<(typeof EVENTS)[number], T> {
  return Object.fromEntries(EVENTS.map((event) => [event, make()])) as Record<(typeof EVENTS)[number], T>;
}

/** Counts the cycles in which each event happens, and the instructions dispatched. */
export class PerformanceCounters extends Module {
  clk = input(1);
  rst = input(1);
  event = forEachEvent(() => input(1));
  entering = input(3);

  count = forEachEvent(() => reg(32, { reset: 0 }));
  dispatched = reg(32, { reset: 0 });

  build(): void {
    always(posedge(this.clk), { reset: this.rst }, () => {
      this.dispatched.next(this.dispatched.add(this.entering.zeroExtend(32)));
      for (const name of EVENTS) when(this.event[name], () => this.count[name].next(this.count[name].add(1)));
    });
  }
}
