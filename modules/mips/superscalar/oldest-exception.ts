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
    const oldest = this.raised.reduce<SignalOf<typeof Exception>>((sofar, raised) => {
      const older = sofar.valid.not().or(raised.position.sub(head).lt(sofar.position.sub(head)));
      return mux(raised.valid.and(older), raised, sofar);
    }, exception);
    always(posedge(this.clk), { reset: this.rst.or(recovery.valid.and(recovery.at_commit)) }, () => {
      when(oldest.valid, () =>
        exception.next({ ...oldest, valid: dropped(recovery, oldest.position).not() }),
      );
    });
  }
}
