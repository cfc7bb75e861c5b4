import { always, input, Module, posedge, reg, when } from "../../../hdl/index.ts";
import { POSITION } from "./buses.ts";
import { MissEvents } from "./memory/memory-system.ts";

const EVENTS = ["cycles", "branches", "mispredictions", "rob_full", "branch_rob_full", "lsq_full"] as const;
/** Instructions committed and dropped, accesses committed, and the entries in use of each queue. */
const AMOUNTS = ["committed", "dropped", "accesses", "rob", "branch_rob", "lsq"] as const;
const MISSES = Object.keys(MissEvents.fields) as (keyof typeof MissEvents.fields)[];

/** Wide enough for 128 entries in each of 2³² cycles. */
const TOTAL = 40;

function forEach<Name extends string, T>(names: readonly Name[], make: () => T): Record<Name, T> {
  return Object.fromEntries(names.map((name) => [name, make()])) as Record<Name, T>;
}

/** Counts the cycles in which each event happens, and adds up each amount. Nothing in the core depends on it. */
export class PerformanceCounters extends Module<{ readonly caches: boolean }> {
  clk = input(1);
  rst = input(1);
  /** Low during the warm-up. */
  measuring = input(1);
  event = forEach(EVENTS, () => input(1));
  entering = input(3);
  amount = forEach(AMOUNTS, () => input(POSITION));
  miss = this.params.caches ? input(MissEvents) : undefined;

  count = forEach(EVENTS, () => reg(32, { reset: 0 }));
  dispatched = reg(32, { reset: 0 });
  total = forEach(AMOUNTS, () => reg(TOTAL, { reset: 0 }));
  misses = this.params.caches ? forEach(MISSES, () => reg(32, { reset: 0 })) : undefined;

  build(): void {
    const { count, dispatched, total, miss, misses } = this;
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(this.measuring, () => {
        dispatched.next(dispatched.add(this.entering.zeroExtend(32)));
        for (const name of EVENTS) when(this.event[name], () => count[name].next(count[name].add(1)));
        for (const name of AMOUNTS) total[name].next(total[name].add(this.amount[name].zeroExtend(TOTAL)));
        if (!miss || !misses) return;
        for (const name of MISSES) when(miss[name], () => misses[name].next(misses[name].add(1)));
      });
    });
  }
}
