import { allOf, always, anyOf, input, Module, mux, output, posedge, reg, when } from "../../../hdl/index.ts";
import { Cause, isFault } from "../cause.ts";
import { Oldest } from "./buses.ts";

/**
 * Decides what becomes of the oldest instruction. An interrupt goes before it. Its fault goes to the handler if it
 * can, or else to the host. Otherwise it retires, as soon as memory is done with it.
 */
export class ExceptionUnit extends Module<{ readonly hasHandler: boolean }> {
  clk = input(1);
  rst = input(1);
  text_end = input(32);
  oldest = input(Oldest);
  /** The oldest instruction's cause, once a coprocessor or a device has had its turn. */
  cause = input(Cause);
  in_delay_slot = input(1);
  /** The oldest instruction's access to memory has not finished. */
  waiting = input(1);
  /** The oldest instruction is `eret`, and retires. */
  returns = input(1);
  // From coprocessor 0.
  wants_interrupt = input(1);
  awaits_interrupt = input(1);
  in_handler = input(1);

  interrupt_due = output(1);
  interrupted = output(1);
  enters_handler = output(1);
  retires = output(1);
  for_host = output(Cause);
  /** It is a jump to itself that waits for an interrupt, and so does not end the run. */
  idles = output(1);

  /** Its access began in an earlier cycle, so it is too late to interrupt it. */
  begun = reg(1, { reset: 0 });
  /** Nothing has retired since `eret`. One instruction may, so that no rate of interrupts stops a program altogether. */
  resuming = reg(1, { reset: 0 });

  build(): void {
    const { oldest, cause, interrupted, enters_handler, retires, idles } = this;
    const hasHandler = Number(this.params.hasHandler);
    // An interrupt waits for a delay slot to retire, so that its branch never executes twice.
    const heldOff = anyOf(this.in_delay_slot, this.begun, this.resuming);
    this.interrupt_due.assign(this.wants_interrupt.and(hasHandler));
    interrupted.assign(allOf(this.interrupt_due, oldest.valid, heldOff.not()));

    // To run off the end of the text ends the program. A fault in the handler would only come again and again.
    const endOfText = cause.eq(Cause.BadFetch).and(oldest.pc.eq(this.text_end));
    const handled = allOf(hasHandler, oldest.valid, isFault(cause), endOfText.not(), this.in_handler.not());
    enters_handler.assign(interrupted.or(handled));

    const proceeds = oldest.valid.and(enters_handler.not());
    idles.assign(allOf(hasHandler, cause.eq(Cause.SelfJump), this.awaits_interrupt));
    retires.assign(allOf(proceeds, isFault(cause).not(), this.waiting.not()));
    this.for_host.assign(mux(proceeds.and(idles.not()), cause, Cause.None));

    always(posedge(this.clk), { reset: this.rst }, () => {
      this.begun.next(this.waiting);
      when(retires, () => this.resuming.next(this.returns));
    });
  }
}
