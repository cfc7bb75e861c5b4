/** Small designs for the tests of testbenches and dumps. */
import {
  always,
  assert,
  bundle,
  input,
  Module,
  memory,
  output,
  outputReg,
  posedge,
  reg,
  regArray,
  stateMachine,
  when,
} from "../../index.ts";

export class Counter extends Module {
  clk = input(1);
  rst = input(1);
  enable = input(1);
  count = outputReg(8, { reset: 0 });
  full = output(1);

  build(): void {
    const { clk, rst, enable, count, full } = this;
    full.assign(count.all());
    always(posedge(clk), { reset: rst }, () => when(enable, () => count.next(count.add(1))));
  }
}

export class Adder extends Module {
  a = input(4);
  b = input(4);
  sum = output(4);

  build(): void {
    this.sum.assign(this.a.add(this.b));
  }
}

/** Has one of everything that a dump can hold. */
export class Sampler extends Module {
  clk = input(1);
  rst = input(1);
  write = input(bundle({ valid: 1, address: 2, data: 8 }));
  read_address = input(2);
  read_data = output(8);

  state = stateMachine(["Idle", "Busy", "Done"]);
  half = reg(1, { reset: 0 });
  wide = reg(70, { reset: 1 });
  unreset = reg(8);
  delayed = reg(8, { reset: 0 });
  slots = regArray(4, 8, { reset: 0 });
  ram = memory(4, 8);
  counter = new Counter();
  slow = new Counter();

  build(): void {
    const { clk, rst, write, state, half, wide, counter, slow } = this;
    for (const [child, clock] of [
      [counter, clk],
      [slow, half],
    ] as const) {
      child.clk.assign(clock);
      child.rst.assign(rst);
      child.enable.assign(1);
    }
    this.read_data.assign(this.ram.read(this.read_address));
    always(posedge(clk), { reset: rst }, () => {
      half.next(half.not());
      wide.next(wide.mul(1_000_003));
      this.delayed.next(this.unreset);
      state.on({
        Idle: () => when(write.valid, () => state.goto("Busy")),
        Busy: () => state.goto("Done"),
        Done: () => state.goto("Idle"),
      });
      when(write.valid, () => {
        assert(write.data.ne(0xff), "0xff is reserved");
        this.ram.write(write.address, write.data);
        this.slots.at(write.address).next(write.data);
        this.unreset.next(write.data);
      });
    });
  }
}
