/** A UART with 8 data bits, no parity and one stop bit. The line idles high, and the lowest bit goes first. */
import {
  always,
  cat,
  constant,
  indexBits,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  stateMachine,
  when,
} from "../../hdl/index.ts";

export interface UartParams {
  /** The length of a bit in clock cycles: 4 or more. */
  readonly clocksPerBit: number;
}

/** Takes a byte on an edge at which both `valid` and `ready` are high. */
export class UartTransmitter extends Module<UartParams> {
  clk = input(1);
  rst = input(1);
  valid = input(1);
  data = input(8);
  ready = output(1);
  tx = output(1);

  /** Start bit, data and stop bit. Ones shift in behind them. */
  frame = reg(10, { reset: 0x3ff });
  bits_left = reg(4, { reset: 0 });
  timer = reg(indexBits(this.params.clocksPerBit), { reset: 0 });

  build(): void {
    const { ready, frame, bits_left, timer } = this;
    const one = constant(1, 1);
    this.tx.assign(frame.bit(0));
    ready.assign(bits_left.eq(0));

    always(posedge(this.clk), { reset: this.rst }, () => {
      timer.next(mux(ready.or(timer.eq(0)), this.params.clocksPerBit - 1, timer.sub(1)));
      when(ready.and(this.valid), () => {
        frame.next(cat(one, this.data, one.not()));
        bits_left.next(10);
      }).elseWhen(ready.not().and(timer.eq(0)), () => {
        frame.next(cat(one, frame.slice(9, 1)));
        bits_left.next(bits_left.sub(1));
      });
    });
  }
}

/** Samples each bit in its middle. `valid` is high for one cycle; a frame without its stop bit is dropped. */
export class UartReceiver extends Module<UartParams> {
  clk = input(1);
  rst = input(1);
  rx = input(1);
  valid = outputReg(1, { reset: 0 });
  data = outputReg(8, { init: 0 });

  /** Two flip-flops, since `rx` follows no clock of ours. */
  synchroniser = reg(2, { reset: 0b11 });
  state = stateMachine(["Idle", "Start", "Data", "Stop"]);
  count = reg(3, { reset: 0 });
  timer = reg(indexBits(this.params.clocksPerBit), { reset: 0 });

  build(): void {
    const { valid, data, synchroniser, state, count, timer } = this;
    const { clocksPerBit } = this.params;
    const line = synchroniser.bit(1);
    const midBit = timer.eq(0);

    always(posedge(this.clk), { reset: this.rst }, () => {
      synchroniser.next(cat(synchroniser.bit(0), this.rx));
      valid.next(0);
      timer.next(mux(midBit, clocksPerBit - 1, timer.sub(1)));
      state.on({
        Idle: () => {
          timer.next(Math.floor(clocksPerBit / 2) - 1);
          when(line.not(), () => state.goto("Start"));
        },
        Start: () =>
          when(midBit, () => when(line, () => state.goto("Idle")).otherwise(() => state.goto("Data"))),
        Data: () =>
          when(midBit, () => {
            data.next(cat(line, data.slice(7, 1)));
            count.next(count.add(1));
            when(count.eq(7), () => state.goto("Stop"));
          }),
        Stop: () =>
          when(midBit, () => {
            valid.next(line);
            state.goto("Idle");
          }),
      });
    });
  }
}
