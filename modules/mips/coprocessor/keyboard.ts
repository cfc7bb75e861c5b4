import {
  allOf,
  always,
  bundle,
  indexBits,
  input,
  Module,
  output,
  outputReg,
  posedge,
  reg,
  when,
} from "../../../hdl/index.ts";

/** Cycles from one key to the next, so that a program has time for each. */
const KEY_CYCLES = 1000;

/** The host has a key, or has none yet, or with `ended` will never have one. */
export const KeyAnswer = bundle({ valid: 1, key: 8, ended: 1 });

/**
 * Holds one key until the program reads it. It asks the host for one only while the program polls or has enabled
 * its interrupt, so that it takes no input that is meant for a system call.
 */
export class Keyboard extends Module {
  clk = input(1);
  rst = input(1);
  request = output(1);
  /** Read only in a cycle with a `request`. */
  answer = input(KeyAnswer);
  read_control = input(1);
  write_control = input(1);
  enable_in = input(1);
  read_data = input(1);
  ready = outputReg(1, { reset: 0 });
  enable = outputReg(1, { reset: 0 });
  key = outputReg(8, { reset: 0 });
  /** Its interrupt request, and whether there can still be one. */
  line = output(1);
  possible = output(1);

  polled = reg(1, { reset: 0 });
  ended = reg(1, { reset: 0 });
  pause = reg(indexBits(KEY_CYCLES + 1), { reset: 0 });

  build(): void {
    const { request, answer, ready, enable, polled, ended, pause } = this;
    request.assign(allOf(polled.or(enable), ready.not(), ended.not(), pause.eq(0)));
    this.line.assign(enable.and(ready));
    this.possible.assign(enable.and(ready.or(ended.not())));

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(pause.ne(0), () => pause.next(pause.sub(1)));
      when(this.read_control.and(ready.not()), () => polled.next(1));
      when(this.write_control, () => enable.next(this.enable_in));
      when(this.read_data.and(ready), () => {
        ready.next(0);
        pause.next(KEY_CYCLES);
      });
      when(request, () => {
        polled.next(0);
        ended.next(answer.ended);
        ready.next(answer.valid);
        when(answer.valid, () => this.key.next(answer.key)).otherwise(() => pause.next(KEY_CYCLES));
      });
    });
  }
}
