import { always, input, Module, posedge, reg, when } from "../../../hdl/index.ts";
/** Counts what the coprocessors do. Nothing in the core depends on it. */
export class CoprocessorCounters extends Module {
  clk = input(1);
  rst = input(1);
  event = { exception: input(1), interrupt: input(1), float: input(1), restart: input(1) };

  count = {
    exception: reg(32, { reset: 0 }),
    interrupt: reg(32, { reset: 0 }),
    float: reg(32, { reset: 0 }),
    restart: reg(32, { reset: 0 }),
  };

  build(): void {
    const { event, count } = this;
    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const name of ["exception", "interrupt", "float", "restart"] as const)
        when(event[name], () => count[name].next(count[name].add(1)));
    });
  }
}
