import {
  always,
  flipped,
  input,
  Module,
  mux,
  posedge,
  reg,
  type Shape,
  stream,
  when,
} from "../../../hdl/index.ts";

/** The shape of the items that pass through a `RegisterSlice`. */
export interface RegisterSliceParams<S extends Shape> {
  readonly shape: S;
}

/**
 * Cuts every combinational path through a stream, and still passes an item in each cycle, one cycle late. It is also
 * known as a skid buffer: `ready` falls a cycle late, so a second register catches the item that was already on its way.
 */
export class RegisterSlice<S extends Shape> extends Module<RegisterSliceParams<S>> {
  clk = input(1);
  rst = input(1);
  incoming = flipped(stream(this.params.shape));
  outgoing = stream(this.params.shape);

  main = { valid: reg(1, { reset: 0 }), data: reg(this.params.shape) };
  skid = { valid: reg(1, { reset: 0 }), data: reg(this.params.shape) };

  build(): void {
    const { incoming, outgoing, main, skid } = this;
    incoming.ready.assign(skid.valid.not());
    outgoing.valid.assign(main.valid);
    outgoing.data.assign(main.data);

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(outgoing.ready.or(main.valid.not()), () => {
        main.valid.next(skid.valid.or(incoming.valid));
        main.data.next(mux(skid.valid, skid.data, incoming.data));
        skid.valid.next(0);
      }).elseWhen(incoming.ready, () => {
        skid.valid.next(incoming.valid);
        skid.data.next(incoming.data);
      });
    });
  }
}
