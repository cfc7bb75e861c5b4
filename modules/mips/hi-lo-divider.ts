import { always, input, mux, output, posedge, reg, type Shape, when } from "../../hdl/index.ts";
import { Divider, type DividerParams } from "../common/divider.ts";

/** The library's divider with a result for HI and LO. As in MARS and SPIM, a division by zero leaves both as they were. */
export class HiLoDivider<Payload extends Shape> extends Divider<Payload> {
  /** HI:LO before the division. It matters only if `b` is 0. */
  old = input(64);
  hi = output(32);
  lo = output(32);

  kept = reg(64, { init: 0 });

  constructor({ payload }: Pick<DividerParams<Payload>, "payload">) {
    super({ width: 32, payload });
  }

  override build(): void {
    super.build();
    const byZero = this.divisor.eq(0);
    this.hi.assign(mux(byZero, this.kept.slice(63, 32), this.remainder));
    this.lo.assign(mux(byZero, this.kept.slice(31, 0), this.quotient));
    always(posedge(this.clk), () => {
      when(this.start.and(this.ready), () => this.kept.next(this.old));
    });
  }
}
