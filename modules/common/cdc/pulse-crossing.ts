import { always, assert, input, Module, output, posedge } from "../../../hdl/index.ts";
import { CrossingCounter } from "./crossing-counter.ts";

/** The length of a `PulseCrossing`'s synchronisers. */
export interface PulseCrossingParams {
  /** The flip-flops in each synchroniser: 2 unless given. */
  readonly stages?: number;
}

/**
 * Turns a pulse of one cycle of `incomingClk` into one of one cycle of `outgoingClk`, whichever is faster.
 * A level toggles for each pulse, and comes back when it has been seen. A pulse before that could be lost, and so stops
 * the simulation.
 */
export class PulseCrossing extends Module<PulseCrossingParams> {
  /** An asynchronous reset for both sides. */
  rst = input(1);
  incomingClk = input(1);
  incoming = input(1);
  /** On `incomingClk`: the last pulse has crossed, and another may come. */
  ready = output(1);
  outgoingClk = input(1);
  outgoing = output(1);

  sender = new CrossingCounter({ width: 1, stages: this.params.stages });
  receiver = new CrossingCounter(this.sender.params);

  build(): void {
    const { incoming, ready, outgoing, sender, receiver } = this;
    sender.clk.assign(this.incomingClk);
    sender.otherCode.assign(receiver.code);
    sender.advance.assign(incoming);
    ready.assign(sender.code.eq(sender.seenCode).and(sender.resetting.not()));
    always(posedge(this.incomingClk), () => {
      assert(ready.or(incoming.not()).or(this.rst), "a pulse while the crossing is not ready");
    });

    receiver.clk.assign(this.outgoingClk);
    receiver.otherCode.assign(sender.code);
    outgoing.assign(receiver.code.ne(receiver.seenCode).and(receiver.resetting.not()));
    receiver.advance.assign(outgoing);
  }
}
