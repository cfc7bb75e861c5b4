import {
  always,
  indexBits,
  input,
  Module,
  mux,
  output,
  posedge,
  reg,
  type Signal,
  when,
} from "../../hdl/index.ts";

/** How many requesters an `Arbiter` has, and how it chooses among them. */
export interface ArbiterParams {
  readonly requesters: number;
  /** With `"fixed"` the lowest request wins. With `"round-robin"` the first one above the last winner does. */
  readonly policy: "fixed" | "round-robin";
}

/** Grants one request, in the cycle in which it is made. */
export class Arbiter extends Module<ArbiterParams> {
  clk = input(1);
  rst = input(1);
  request = input(this.params.requesters);
  /** One-hot, or 0 without a request. */
  grant = output(this.params.requesters);
  winner = output(indexBits(this.params.requesters));
  valid = output(1);

  /** The requesters above the last winner. */
  favoured = this.params.policy === "round-robin" ? reg(this.params.requesters, { reset: 0 }) : undefined;

  build(): void {
    const { request, grant, valid, favoured } = this;
    const { policy } = this.params;
    if (!favoured && policy !== "fixed")
      throw new RangeError(`the policy is "fixed" or "round-robin", not "${policy}"`);
    let candidates: Signal = request;
    if (favoured) {
      candidates = mux(request.and(favoured).any(), request.and(favoured), request);
      always(posedge(this.clk), { reset: this.rst }, () => {
        when(valid, () => favoured.next(grant.shl(1).neg()));
      });
    }
    grant.assign(candidates.and(candidates.neg()));
    this.winner.assign(candidates.lowestOne());
    valid.assign(request.any());
  }
}
