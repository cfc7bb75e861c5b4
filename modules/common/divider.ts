import {
  allOf,
  always,
  cat,
  indexBits,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  type Shape,
  type Signal,
  stateMachine,
  when,
} from "../../hdl/index.ts";

/** The operand width of a `Divider`, and what travels beside each division. */
export interface DividerParams<Payload extends Shape> {
  readonly width: number;
  /** Whatever should come out with the result, such as a tag. */
  readonly payload: Payload;
}

function negatedIf(negate: Signal<1>, value: Signal): Signal {
  return mux(negate, value.neg(), value);
}

/**
 * Restoring division, one quotient bit a cycle: `done` rises `width` edges after the one that took `start`, and
 * the result waits until `take`. It rounds toward zero. Division by zero gives all ones, and the dividend as remainder.
 */
export class Divider<Payload extends Shape> extends Module<DividerParams<Payload>> {
  clk = input(1);
  rst = input(1);
  /** Drops the division in flight, and a start in the same cycle. */
  flush = input(1);
  start = input(1);
  ready = output(1);
  a = input(this.params.width);
  b = input(this.params.width);
  signed = input(1);
  payload_in = input(this.params.payload);
  done = output(1);
  take = input(1);
  quotient = output(this.params.width);
  remainder = output(this.params.width);
  payload_out = outputReg(this.params.payload);

  state = stateMachine(["Idle", "Dividing", "Done"]);
  steps_left = reg(indexBits(this.params.width));
  divisor = reg(this.params.width);
  partial_remainder = reg(this.params.width);
  /** The dividend leaves at the top as the quotient enters at the bottom. */
  shifter = reg(this.params.width);
  negative_quotient = reg(1);
  negative_remainder = reg(1);

  build(): void {
    const { a, b, state, steps_left, divisor, partial_remainder, shifter } = this;
    const { width } = this.params;
    const [aNegative, bNegative] = [a, b].map((operand) => this.signed.and(operand.bit(width - 1)));
    const trial = cat(partial_remainder, shifter.bit(width - 1));
    const fits = trial.ge(divisor.zeroExtend(width + 1));

    this.ready.assign(state.is("Idle"));
    this.done.assign(state.is("Done"));
    this.quotient.assign(negatedIf(this.negative_quotient, shifter));
    this.remainder.assign(negatedIf(this.negative_remainder, partial_remainder));

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      state.on({
        Idle: () =>
          when(this.start, () => {
            shifter.next(negatedIf(aNegative, a));
            divisor.next(negatedIf(bNegative, b));
            partial_remainder.next(0);
            this.negative_quotient.next(allOf(aNegative.xor(bNegative), b.ne(0)));
            this.negative_remainder.next(aNegative);
            this.payload_out.next(this.payload_in);
            steps_left.next(width - 1);
            state.goto("Dividing");
          }),
        Dividing: () => {
          partial_remainder.next(trial.truncate(width).sub(mux(fits, divisor, 0)));
          shifter.next(shifter.shl(1).or(fits.zeroExtend(width)));
          steps_left.next(steps_left.sub(1));
          when(steps_left.eq(0), () => state.goto("Done"));
        },
        Done: () => when(this.take, () => state.goto("Idle")),
      });
    });
  }
}
