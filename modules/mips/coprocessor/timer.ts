import { always, indexBits, input, Module, mux, outputReg, posedge, reg, when } from "../../../hdl/index.ts";
/** Coprocessor 0's timer: `expired` rises when Count reaches Compare, and stays high until Compare is written. */
export class Timer extends Module<{ readonly countPeriod: number }> {
  clk = input(1);
  rst = input(1);
  write_count = input(1);
  write_compare = input(1);
  data = input(32);
  /** Lowers `expired` without a write to Compare. */
  acknowledge = input(1);
  count = outputReg(32, { reset: 0 });
  compare = outputReg(32, { reset: 0 });
  expired = outputReg(1, { reset: 0 });
  /** Compare has been written, so the program expects the timer to expire. */
  in_use = outputReg(1, { reset: 0 });

  /** Cycles since Count last stepped. */
  prescaler = reg(indexBits(this.params.countPeriod), { reset: 0 });

  build(): void {
    const { count, compare, expired, prescaler } = this;
    const steps = prescaler.eq(this.params.countPeriod - 1);
    always(posedge(this.clk), { reset: this.rst }, () => {
      prescaler.next(mux(steps, 0, prescaler.add(1)));
      when(this.acknowledge, () => expired.next(0));
      when(this.write_count, () => {
        count.next(this.data);
        prescaler.next(0);
      }).elseWhen(steps, () => {
        count.next(count.add(1));
        when(count.add(1).eq(compare), () => expired.next(1));
      });
      when(this.write_compare, () => {
        compare.next(this.data);
        expired.next(0);
        this.in_use.next(1);
      });
    });
  }
}
