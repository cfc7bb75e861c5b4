import {
  always,
  flipped,
  fromBits,
  input,
  Module,
  mux,
  named,
  posedge,
  reg,
  type Shape,
  stream,
  times,
  when,
} from "../../../hdl/index.ts";

/** How many copies of a stream a `StreamFork` makes. */
export interface StreamForkParams<S extends Shape> {
  readonly shape: S;
  readonly outputs: number;
}

/** Offers each item to every output, in the same cycle. Each takes it once, in its own time, and then the next item comes. */
export class StreamFork<S extends Shape> extends Module<StreamForkParams<S>> {
  clk = input(1);
  rst = input(1);
  incoming = flipped(stream(this.params.shape));
  outgoing = times(this.params.outputs, () => stream(this.params.shape));

  /** The outputs that have taken the present item. */
  served = reg(this.params.outputs, { reset: 0 });

  build(): void {
    const { incoming, outgoing, served } = this;
    for (const [i, { valid, data }] of outgoing.entries()) {
      valid.assign(incoming.valid.and(served.bit(i).not()));
      data.assign(incoming.data);
    }
    const done = named("done", served.or(fromBits(outgoing.map(({ ready }) => ready))));
    incoming.ready.assign(done.all());

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(incoming.valid, () => served.next(mux(incoming.ready, 0, done)));
    });
  }
}
