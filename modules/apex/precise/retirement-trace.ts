import {
  always,
  indexBits,
  input,
  Module,
  output,
  posedge,
  regArray,
  times,
  when,
} from "../../../hdl/index.ts";
import { Completion, NO_EFFECT, Ticket } from "../buses.ts";
import { Result } from "../dynamic/buses.ts";

/**
 * Reports each instruction as it commits, with its results, which some schemes no longer have by then. It serves
 * only the `completions` ports: nothing in the machine reads a result from it.
 */
export class RetirementTrace extends Module<{ slots: number; ports: number }> {
  clk = input(1);
  dispatch = input(1);
  ticket = input(Ticket);
  tail = input(indexBits(this.params.slots));
  bus = input(Result);
  /** A bit for each slot of the window that commits. */
  leaving = input(this.params.slots);
  /** One port, or one for each slot where a barrier can commit them all at once. */
  completions = times(this.params.ports, () => output(Completion));

  records = regArray(this.params.slots, Completion, { init: 0 });

  build(): void {
    const { records, tail, bus, leaving, completions } = this;
    if (completions.length === 1)
      completions[0].assign({ ...records.at(leaving.lowestOne()), valid: leaving.any() });
    else
      for (const [slot, port] of completions.entries())
        port.assign({ ...records.at(slot), valid: leaving.bit(slot) });
    always(posedge(this.clk), () => {
      when(this.dispatch, () => records.at(tail).next({ ...this.ticket, ...NO_EFFECT, valid: 1 }));
      when(bus.valid, () => records.at(bus.tag.truncate(tail.width)).next(bus));
    });
  }
}
