import {
  always,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  type Shape,
  type Signal,
  times,
  when,
} from "../../hdl/index.ts";

/** The operand width of a `Multiplier`, and what travels beside each product. */
export interface MultiplierParams<Payload extends Shape> {
  /** The operands' width. The product is twice as wide. */
  readonly width: number;
  /** Whatever should come out with the product, such as a tag. */
  readonly payload: Payload;
}

/** An operand at twice its width. */
export function widened(operand: Signal, signed: Signal<1>): Signal {
  return mux(signed, operand.signExtend(2 * operand.width), operand.zeroExtend(2 * operand.width));
}

/**
 * `addend + a × b`, or with `subtract`, `addend − a × b`, pipelined over four stages:
 * operands → two partial products → their sum → the result.
 * It can start in every cycle in which it is `ready`. A result waits, and holds up those behind it, until `take`.
 */
export class Multiplier<Payload extends Shape> extends Module<MultiplierParams<Payload>> {
  clk = input(1);
  rst = input(1);
  /** Drops everything in flight, and a start in the same cycle. */
  flush = input(1);
  start = input(1);
  ready = output(1);
  a = input(this.params.width);
  b = input(this.params.width);
  signed = input(1);
  addend = input(2 * this.params.width);
  subtract = input(1);
  payload_in = input(this.params.payload);
  done = outputReg(1, { reset: 0 });
  take = input(1);
  product = outputReg(2 * this.params.width);
  payload_out = outputReg(this.params.payload);

  /** What travels beside the arithmetic in the first three stages. */
  stage = times(3, () => ({
    valid: reg(1, { reset: 0 }),
    addend: reg(2 * this.params.width),
    subtract: reg(1),
    payload: reg(this.params.payload),
  }));
  multiplicand = reg(2 * this.params.width);
  multiplier = reg(2 * this.params.width);
  low_partial = reg(2 * this.params.width);
  high_partial = reg(2 * this.params.width);
  sum = reg(2 * this.params.width);

  build(): void {
    const { multiplicand, multiplier, sum } = this;
    const [first, second, third] = this.stage;
    const half = Math.ceil(this.params.width / 2);
    const entering = {
      valid: this.start,
      addend: this.addend,
      subtract: this.subtract,
      payload: this.payload_in,
    };
    const advance = (from: typeof first | typeof entering, to: typeof first, work: () => void): void => {
      to.valid.next(from.valid);
      when(from.valid, () => {
        to.addend.next(from.addend);
        to.subtract.next(from.subtract);
        to.payload.next(from.payload);
        work();
      });
    };
    this.ready.assign(this.done.not().or(this.take));

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      when(this.ready, () => {
        advance(entering, first, () => {
          multiplicand.next(widened(this.a, this.signed));
          multiplier.next(widened(this.b, this.signed));
        });
        advance(first, second, () => {
          this.low_partial.next(multiplicand.mul(multiplier.truncate(half).zeroExtend(multiplier.width)));
          this.high_partial.next(multiplicand.mul(multiplier.shr(half)));
        });
        advance(second, third, () => sum.next(this.low_partial.add(this.high_partial.shl(half))));
        this.done.next(third.valid);
        when(third.valid, () => {
          this.product.next(mux(third.subtract, third.addend.sub(sum), third.addend.add(sum)));
          this.payload_out.next(third.payload);
        });
      });
    });
  }
}
