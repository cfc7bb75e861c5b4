import {
  always,
  flipped,
  fromBits,
  indexBits,
  input,
  Module,
  mux,
  named,
  oneHotSelect,
  output,
  posedge,
  reg,
  type Shape,
  type Signal,
  stream,
  times,
  type WireOf,
  when,
} from "../../../hdl/index.ts";
import { Arbiter } from "../arbiter.ts";

/** How many streams a `StreamArbiter` merges, and how it chooses among them. */
export interface StreamArbiterParams<S extends Shape> {
  readonly shape: S;
  readonly inputs: number;
  /** `"round-robin"` unless given. With `"fixed"` the lowest input that offers wins. */
  readonly policy?: "fixed" | "round-robin";
  /** Tells the last item of a packet, as in `(beat) => beat.last`. With it, packets are never interleaved. */
  readonly last?: (data: WireOf<S>) => Signal<1>;
}

/** Merges several streams into one, in the same cycle. A winner keeps its grant until its item, or its packet, has passed. */
export class StreamArbiter<S extends Shape> extends Module<StreamArbiterParams<S>> {
  clk = input(1);
  rst = input(1);
  incoming = times(this.params.inputs, () => flipped(stream(this.params.shape)));
  outgoing = stream(this.params.shape);
  /** Which input the item on offer comes from. */
  winner = output(indexBits(this.params.inputs));

  arbiter = new Arbiter({ requesters: this.params.inputs, policy: this.params.policy ?? "round-robin" });
  /** Whether the last grant still stands. */
  locked = reg(1, { reset: 0 });
  lastGrant = reg(this.params.inputs, { reset: 0 });

  build(): void {
    const { incoming, outgoing, arbiter, locked, lastGrant } = this;
    const offers = named("offers", fromBits(incoming.map(({ valid }) => valid)));
    arbiter.request.assign(mux(locked, 0, offers));
    const grant = named("grant", mux(locked, lastGrant, arbiter.grant));

    outgoing.valid.assign(offers.and(grant).any());
    outgoing.data.assign(
      oneHotSelect(
        grant,
        incoming.map(({ data }) => data),
      ),
    );
    for (const [i, { ready }] of incoming.entries()) ready.assign(grant.bit(i).and(outgoing.ready));
    this.winner.assign(grant.lowestOne());

    const { last } = this.params;
    const isOver = last ? outgoing.ready.and(last(outgoing.data)) : outgoing.ready;
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(outgoing.valid, () => {
        lastGrant.next(grant);
        locked.next(isOver.not());
      });
    });
  }
}
