import {
  always,
  anyOf,
  bundle,
  input,
  Module,
  mux,
  output,
  posedge,
  regArray,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { OPERANDS, Ticket } from "../buses.ts";
import { REGISTERS } from "../encoding.ts";
import { hasSecond, secondRegister, secondValue, valueFor, writesTo } from "../results.ts";
import { Producer } from "./latches.ts";

export const RegisterEntry = bundle({ valid: 1, data: 32 });

/**
 * The register file. A register is invalid from when a writer leaves Decode until its last writer is in Write
 * Back, and can be read in that very cycle.
 */
export class ValidBitRegisters extends Module {
  clk = input(1);
  rst = input(1);
  read = times(OPERANDS.length, () => ({ reg: input(6), entry: output(RegisterEntry) }));
  dispatch = input(1);
  ticket = input(Ticket);
  /** The instructions between Decode and Write Back. */
  in_flight = times(3, () => input(Producer));
  write_back = input(Producer);

  entries = regArray(REGISTERS, RegisterEntry, { reset: { valid: 1, data: 0 } });

  build(): void {
    const { entries, ticket, write_back } = this;
    const hasYoungerWriter = (reg: Signal<6>): Signal<1> =>
      anyOf(...this.in_flight.map((stage) => stage.valid.and(writesTo(stage, reg))));

    for (const { reg, entry } of this.read) {
      const arriving = { valid: hasYoungerWriter(reg).not(), data: valueFor(write_back, reg) };
      entry.assign(mux(write_back.valid.and(writesTo(write_back, reg)), arriving, entries.at(reg)));
    }

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(write_back.valid.and(write_back.writes), () => {
        const { dest, data } = write_back;
        entries.at(dest).next({ valid: hasYoungerWriter(dest).not(), data });
      });
      when(write_back.valid.and(hasSecond(write_back)), () => {
        const second = secondRegister(write_back);
        entries.at(second).next({ valid: hasYoungerWriter(second).not(), data: secondValue(write_back) });
      });
      when(this.dispatch.and(ticket.writes), () => entries.at(ticket.dest).valid.next(0));
      when(this.dispatch.and(hasSecond(ticket)), () => entries.at(secondRegister(ticket)).valid.next(0));
    });
  }
}
