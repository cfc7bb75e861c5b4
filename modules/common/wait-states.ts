import { always, indexBits, input, Module, mux, output, posedge, reg } from "../../hdl/index.ts";

/** Makes a memory slow: an access is `ready` after `latency` more cycles. One that is withdrawn starts over. */
export class WaitStates extends Module<{ readonly latency: number }> {
  clk = input(1);
  rst = input(1);
  valid = input(1);
  /** The further words of a burst do not wait. */
  burst = input(1);
  ready = output(1);
  /** An access began in an earlier cycle. */
  busy = output(1);

  waited = this.params.latency > 0 ? reg(indexBits(this.params.latency + 1), { reset: 0 }) : undefined;

  build(): void {
    const { valid, burst, ready, waited } = this;
    ready.assign(waited ? valid.and(burst.or(waited.eq(this.params.latency))) : valid);
    this.busy.assign(waited ? burst.or(waited.ne(0)) : burst);
    if (!waited) return;
    always(posedge(this.clk), { reset: this.rst }, () => {
      waited.next(mux(valid.and(ready.not()), waited.add(1), 0));
    });
  }
}
