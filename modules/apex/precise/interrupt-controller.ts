import { always, input, Module, output, outputReg, posedge, reg, when } from "../../../hdl/index.ts";

/**
 * Remembers a request, from the input or from a timer, until it is taken. After a handler has run, the program gets
 * to commit something before the next interrupt, so it advances however often they come.
 */
export class InterruptController extends Module<{ period: number }> {
  clk = input(1);
  rst = input(1);
  interrupt = input(1);
  in_handler = input(1);
  commits = input(1);
  request = output(1);
  taken = input(1);

  pending = outputReg(1, { reset: 0 });
  has_advanced = reg(1, { reset: 1 });
  timer = this.params.period > 0 ? reg(32, { reset: 1 }) : undefined;

  build(): void {
    const { pending, has_advanced, timer } = this;
    this.request.assign(pending.and(has_advanced));
    always(posedge(this.clk), { reset: this.rst }, () => {
      when(this.taken, () => pending.next(0));
      when(this.interrupt, () => pending.next(1));
      if (timer) {
        timer.next(timer.add(1));
        when(timer.eq(this.params.period), () => {
          timer.next(1);
          pending.next(1);
        });
      }
      when(this.in_handler, () => has_advanced.next(0)).elseWhen(this.commits, () => has_advanced.next(1));
    });
  }
}
