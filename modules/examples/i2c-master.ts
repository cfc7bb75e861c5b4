import { always, cat, delayed, inout, input, Module, output, posedge, reg, when } from "../../hdl/index.ts";

/**
 * The only master on an I2C bus. While it is `ready`, a pulse on `start`, `stop` or `transfer` begins that. It waits for
 * a slave that stretches the clock. A bit takes four phases of `quarter` cycles, which is from 3 to 65,536.
 */
export class I2cMaster extends Module<{ readonly quarter: number }> {
  clk = input(1);
  rst = input(1);
  start = input(1);
  stop = input(1);
  transfer = input(1);
  ready = output(1);
  /** A byte and its acknowledge bit. A 1 leaves the line to the slave, so a write ends in 1, and a read begins with 0xff. */
  data = input(9);
  /** The nine bits that were on the bus. */
  received = output(9);
  scl = inout(1);
  sda = inout(1);

  starting = reg(1);
  stopping = reg(1);
  bits = reg(9);
  left = reg(4, { reset: 0 });
  phase = reg(2, { reset: 0 });
  timer = reg(16, { reset: 0 });
  low = { scl: reg(1, { reset: 0 }), sda: reg(1, { reset: 0 }) };

  build(): void {
    const { start, stop, transfer, ready, starting, stopping, bits, left, phase, timer, low } = this;
    const [scl, sda] = [this.scl, this.sda].map((pin) => delayed(posedge(this.clk), pin, { cycles: 2 }));
    const isByte = starting.or(stopping).not();
    this.scl.pullLow(low.scl);
    this.sda.pullLow(low.sda);
    ready.assign(left.eq(0));
    this.received.assign(bits);

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(ready.and(start.or(stop).or(transfer)), () => {
        starting.next(start);
        stopping.next(stop);
        bits.next(this.data);
        when(transfer, () => left.next(9)).otherwise(() => left.next(1));
      });
      // While the clock is let go but is still low, a slave is stretching it.
      when(ready.not().and(low.scl.or(scl)), () => timer.next(timer.add(1)));
      when(timer.eq(this.params.quarter - 1), () => {
        timer.next(0);
        phase.next(phase.add(1));
        when(phase.eq(0), () => low.sda.next(stopping.or(isByte.and(bits.bit(8).not()))));
        when(phase.eq(1), () => low.scl.next(0));
        when(phase.eq(2).and(isByte), () => bits.next(cat(bits.slice(7, 0), sda)));
        when(phase.eq(2).and(isByte.not()), () => low.sda.next(starting));
        when(phase.eq(3), () => low.scl.next(stopping.not()));
        when(phase.eq(3), () => left.next(left.sub(1)));
      });
    });
  }
}
