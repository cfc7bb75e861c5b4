import {
  allOf,
  always,
  assert,
  bundle,
  comb,
  input,
  Module,
  output,
  outputReg,
  posedge,
  reg,
  switchOn,
  when,
} from "../../../hdl/index.ts";
import { Cause, Op, System, TEXT_BASE } from "../encoding.ts";
import { Exception, WindowEntry } from "./buses.ts";

/**
 * What a handler needs: where it is, why it was entered, and what to restore on return.
 *
 * Assumption: MFS, MTS and RFE are each alone in the window. So they read these registers at dispatch, and an MTS
 * needs just one latch to keep its value until it retires.
 */
export class SystemRegisters extends Module {
  clk = input(1);
  rst = input(1);
  text_end = input(32);
  /** For the instruction in Decode: the register that it names, what MFS gets from it, and what MTS would write. */
  number = input(System);
  read_data = output(32);
  write_data = input(32);
  dispatch = input(1);
  retire = input(1);
  oldest = input(WindowEntry);
  page_change = { valid: output(1), address: output(32), absent: output(1) };
  /** The registers are precise by the time that this is valid. */
  entry = input(Exception);
  flags = input(3);
  /** There is a handler, and it is not running. */
  can_enter = output(1);

  epc = outputReg(32, { reset: 0 });
  saved_flags = outputReg(3, { reset: 0 });
  handler = outputReg(32, { reset: 0 });
  in_handler = outputReg(1, { reset: 0 });
  cause = reg(Cause, { reset: Cause.None });
  address = reg(32, { reset: 0 });
  pending = reg(bundle({ number: System, data: 32 }), { reset: 0 });

  build(): void {
    const {
      read_data,
      oldest,
      entry,
      epc,
      saved_flags,
      handler,
      in_handler,
      cause,
      address,
      pending,
      page_change,
    } = this;
    comb(() => {
      switchOn(this.number)
        .is(System.EPC, () => read_data.assign(epc))
        .is(System.CAUSE, () => read_data.assign(cause.zeroExtend(32)))
        .is(System.ADDRESS, () => read_data.assign(address))
        .is(System.FLAGS, () => read_data.assign(saved_flags.zeroExtend(32)))
        .otherwise(() => read_data.assign(handler));
    });
    const isInstruction = allOf(handler.ge(TEXT_BASE), handler.lt(this.text_end), handler.slice(1, 0).eq(0));
    this.can_enter.assign(isInstruction.and(in_handler.not()));

    const writes = this.retire.and(oldest.op.eq(Op.MTS));
    page_change.valid.assign(writes.and(pending.number.isOneOf(System.MAP, System.UNMAP)));
    page_change.address.assign(pending.data);
    page_change.absent.assign(pending.number.eq(System.UNMAP));

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(this.dispatch, () => pending.next({ number: this.number, data: this.write_data }));
      when(writes, () => {
        switchOn(pending.number)
          .is(System.EPC, () => epc.next(pending.data))
          .is(System.FLAGS, () => saved_flags.next(pending.data.truncate(3)))
          .is(System.HANDLER, () => handler.next(pending.data));
      });
      when(this.retire.and(oldest.op.eq(Op.RFE)), () => in_handler.next(0));
      when(entry.valid, () => {
        assert(this.can_enter, "the handler is entered while it runs");
        epc.next(entry.pc);
        cause.next(entry.cause);
        address.next(entry.address);
        saved_flags.next(this.flags);
        in_handler.next(1);
      });
    });
  }
}
