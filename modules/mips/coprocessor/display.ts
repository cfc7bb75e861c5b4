import {
  always,
  bundle,
  indexBits,
  input,
  Module,
  output,
  outputReg,
  posedge,
  reg,
  stateMachine,
  when,
} from "../../../hdl/index.ts";

/** Cycles that a character takes to print. */
const PRINT_CYCLES = 16;

/** A character for the host to print, shown for one cycle. */
export const Printed = bundle({ valid: 1, character: 8 });

/**
 * Prints each character that is written, and is then busy for a while. Once it is ready it interrupts, if enabled,
 * until it gets another character, or until a handler that has noticed the interrupt acknowledges it.
 */
export class Display extends Module {
  clk = input(1);
  rst = input(1);
  write_control = input(1);
  enable_in = input(1);
  write_data = input(1);
  character = input(8);
  noticed = input(1);
  acknowledged = input(1);
  printed = outputReg(Printed, { reset: 0 });
  ready = output(1);
  enable = outputReg(1, { reset: 0 });
  /** Its interrupt request, and whether there can still be one. */
  line = output(1);
  possible = output(1);

  busy = reg(indexBits(PRINT_CYCLES + 1), { reset: 0 });
  /** Whether a handler has dealt with the interrupt for the last character. */
  state = stateMachine(["Pending", "Noticed", "Acknowledged"]);

  build(): void {
    const { ready, enable, busy, state } = this;
    ready.assign(busy.eq(0));
    this.possible.assign(enable.and(state.is("Acknowledged").not()));
    this.line.assign(this.possible.and(ready));

    always(posedge(this.clk), { reset: this.rst }, () => {
      this.printed.valid.next(this.write_data);
      when(ready.not(), () => busy.next(busy.sub(1)));
      when(this.noticed, () => state.goto("Noticed"));
      when(this.acknowledged.and(state.is("Noticed")), () => state.goto("Acknowledged"));
      when(this.write_control, () => {
        enable.next(this.enable_in);
        state.goto("Pending");
      });
      when(this.write_data, () => {
        this.printed.character.next(this.character);
        busy.next(PRINT_CYCLES);
        state.goto("Pending");
      });
    });
  }
}
