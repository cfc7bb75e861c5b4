/** Usual structures, as a user would write them. Each has a twin of its name in twins.v, written by hand. */
import {
  always,
  cat,
  delayed,
  input,
  Module,
  memory,
  output,
  outputReg,
  posedge,
  reg,
  regArray,
  stateMachine,
  switchOn,
  when,
} from "../../../hdl/index.ts";

class Counter extends Module {
  clk = input(1);
  rst = input(1);
  enable = input(1);
  count = outputReg(24, { reset: 0 });

  build(): void {
    const { count } = this;
    always(posedge(this.clk), { reset: this.rst }, () => when(this.enable, () => count.next(count.add(1))));
  }
}

class ByteRam extends Module {
  clk = input(1);
  mask = input(4);
  wa = input(9);
  ra = input(9);
  d = input(32);
  q = outputReg(32);
  ram = memory(512, 32, { initialRead: "undefined" });

  build(): void {
    always(posedge(this.clk), () => {
      this.ram.write(this.wa, this.d, { byteEnable: this.mask });
      this.q.next(this.ram.read(this.ra));
    });
  }
}

/** A RAM beside a pointer that has an asynchronous reset. */
class Log extends Module {
  clk = input(1);
  rst_n = input(1);
  we = input(1);
  ra = input(8);
  d = input(16);
  q = outputReg(16);
  wp = reg(8, { reset: 0 });
  ram = memory(256, 16, { initialRead: "undefined" });

  build(): void {
    const { ram, wp } = this;
    always(posedge(this.clk), { asyncReset: this.rst_n.not() }, () => {
      when(this.we, () => {
        ram.write(wp, this.d);
        wp.next(wp.add(1));
      });
      this.q.next(ram.read(this.ra));
    });
  }
}

class Rom extends Module {
  clk = input(1);
  address = input(10);
  q = output(16);
  rom = memory(1024, 16, { init: (i) => (i * i * 31) & 0xffff, initialRead: "undefined" });

  build(): void {
    this.q.assign(delayed(posedge(this.clk), this.rom.read(this.address)));
  }
}

class Registers extends Module {
  clk = input(1);
  we = input(1);
  wa = input(4);
  ra = input(4);
  d = input(8);
  q = output(8);
  file = regArray(16, 8);

  build(): void {
    always(posedge(this.clk), () => when(this.we, () => this.file.at(this.wa).next(this.d)));
    this.q.assign(this.file.at(this.ra));
  }
}

class SignedProduct extends Module {
  a = input(16);
  b = input(16);
  p = output(32);

  build(): void {
    this.p.assign(this.a.signed.mulWide(this.b));
  }
}

class MultiplyAccumulate extends Module {
  clk = input(1);
  rst = input(1);
  a = input(12);
  b = input(12);
  sum = outputReg(32, { reset: 0 });

  build(): void {
    const { a, b, sum } = this;
    always(posedge(this.clk), { reset: this.rst }, () =>
      sum.next(sum.add(a.signed.mulWide(b).signExtend(32))),
    );
  }
}

class DelayLine extends Module {
  clk = input(1);
  enable = input(1);
  d = input(4);
  q = output(4);

  build(): void {
    this.q.assign(delayed(posedge(this.clk), this.d, { cycles: 16, enable: this.enable }));
  }
}

class Shifter extends Module {
  op = input(2);
  a = input(32);
  by = input(5);
  y = output(32);

  build(): void {
    const { a, by, y } = this;
    switchOn(this.op)
      .is("?0", () => y.assign(a.shl(by)))
      .is("01", () => y.assign(a.shr(by)))
      .is("11", () => y.assign(a.signed.shr(by)));
  }
}

class PriorityEncoder extends Module {
  request = input(32);
  first = output(5);

  build(): void {
    this.first.assign(this.request.lowestOne());
  }
}

/** A state machine: it shifts a byte in after a start bit. */
class Receiver extends Module {
  clk = input(1);
  rst = input(1);
  line = input(1);
  done = output(1);
  data = outputReg(8);
  count = reg(3, { reset: 0 });
  state = stateMachine(["Idle", "Data", "Stop", "Done"]);

  build(): void {
    const { line, data, count, state } = this;
    this.done.assign(state.is("Done"));
    always(posedge(this.clk), { reset: this.rst }, () =>
      state.on({
        Idle: () => when(line.not(), () => state.goto("Data")),
        Data: () => {
          data.next(cat(line, data.slice(7, 1)));
          count.next(count.add(1));
          when(count.eq(7), () => state.goto("Stop"));
        },
        Stop: () => when(line, () => state.goto("Done")).otherwise(() => state.goto("Idle")),
        Done: () => state.goto("Idle"),
      }),
    );
  }
}

export const STRUCTURES: readonly (new () => Module)[] = [
  Counter,
  ByteRam,
  Log,
  Rom,
  Registers,
  SignedProduct,
  MultiplyAccumulate,
  DelayLine,
  Shifter,
  PriorityEncoder,
  Receiver,
];
