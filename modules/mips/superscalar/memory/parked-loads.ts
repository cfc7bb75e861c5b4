import {
  always,
  anyOf,
  constant,
  fromBits,
  input,
  Module,
  mux,
  outputReg,
  posedge,
  regArray,
  type Signal,
  times,
  when,
} from "../../../../hdl/index.ts";
import { indexIn, POSITION, type SuperscalarParams } from "../buses.ts";
import { Miss } from "./buses.ts";

/**
 * Keeps the loads that have missed from issuing again until their block has come, so that others get the ports.
 *
 * Design: there is a bit for each issue queue entry, and beside it the entry of the miss queue that it waits for.
 * A recovery clears nothing: the next instruction to take a dropped load's entry does.
 *
 * Assumption: a load that is parked stays in the issue queue.
 */
export class ParkedLoads extends Module<Pick<SuperscalarParams, "width" | "robSize">> {
  clk = input(1);
  rst = input(1);
  tail = input(POSITION);
  dispatch = times(this.params.width, () => input(1));
  load = times(2, () => ({ position: input(POSITION), awaits: input(Miss) }));
  finished = input(Miss);
  parked = outputReg(this.params.robSize, { reset: 0 });

  awaited = regArray(this.params.robSize, Miss.fields.entry, { init: 0 });

  build(): void {
    const { load, finished, parked, awaited } = this;
    const { robSize } = this.params;
    const oneHot = (valid: Signal<1>, position: Signal<8>): Signal =>
      mux(valid, constant(robSize, 1).shl(indexIn(robSize, position)), 0);

    const woken = mux(finished.valid, fromBits(awaited.map((entry) => entry.eq(finished.entry))), 0);
    let next = parked.and(woken.not());
    for (const [lane, valid] of this.dispatch.entries())
      next = next.and(oneHot(valid, this.tail.add(lane)).not());
    for (const { position, awaits } of load) {
      const justArriving = finished.valid.and(finished.entry.eq(awaits.entry));
      next = next.or(oneHot(awaits.valid.and(justArriving.not()), position));
    }

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(anyOf(parked.any(), ...load.map(({ awaits }) => awaits.valid)), () => parked.next(next));
      for (const { position, awaits } of load)
        when(awaits.valid, () => awaited.at(indexIn(robSize, position)).next(awaits.entry));
    });
  }
}
