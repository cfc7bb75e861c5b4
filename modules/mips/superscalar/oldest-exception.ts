import {
  always,
  input,
  Module,
  mux,
  outputReg,
  posedge,
  type SignalOf,
  times,
  when,
} from "../../../hdl/index.ts";
import { dropped, Exception, POSITION, Recovery } from "./buses.ts";

/** Of the exceptions in flight only the oldest can take effect, so the ROB's entries need no room for one. */
export class OldestException extends Module<{ readonly sources: number }> {
  clk = input(1);
  rst = input(1);
  head = input(POSITION);
  raised = times(this.params.sources, () => input(Exception));
  recovery = input(Recovery);
  exception = outputReg(Exception, { reset: 0 });

  build(): void {
    const { head, recovery, exception } = this;
    // Each unit's new exception replaces the oldest so far, if it is older still.
    let oldest: SignalOf<typeof Exception> = exception;
    for (const raised of this.raised) {
      const isOlder = oldest.valid.not().or(raised.position.sub(head).lt(oldest.position.sub(head)));
      oldest = mux(raised.valid.and(isOlder), raised, oldest);
    }
    const { valid, position, cause, address } = oldest;
    always(posedge(this.clk), { reset: this.rst.or(recovery.valid.and(recovery.at_commit)) }, () => {
      when(valid, () =>
        exception.next({ valid: dropped(recovery, position).not(), position, cause, address }),
      );
    });
  }
}
