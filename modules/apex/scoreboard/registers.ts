import {
  always,
  bundle,
  indexBits,
  input,
  Module,
  output,
  posedge,
  regArray,
  times,
  when,
} from "../../../hdl/index.ts";
import { Completion, OPERANDS, Ticket } from "../buses.ts";
import { REGISTERS } from "../encoding.ts";
import { hasSecond, secondRegister, secondValue } from "../results.ts";

/** The register file, and the register status table: which registers are busy, and the unit that each waits for. */
export class ScoreboardRegisters extends Module<{ units: number }> {
  clk = input(1);
  rst = input(1);
  /** Every unit has its own input buses and its own output bus. */
  read = times(this.params.units, () => times(OPERANDS.length, () => ({ reg: input(6), data: output(32) })));
  write_backs = times(this.params.units, () => input(Completion));
  source = times(OPERANDS.length, () => ({ reg: input(6), busy: output(1) }));
  ticket = input(Ticket);
  /** An instruction in flight writes a register that the one in Decode writes too. */
  destination_busy = output(1);
  dispatch = input(1);
  chosen_unit = input(indexBits(this.params.units));

  values = regArray(REGISTERS, 32, { reset: 0 });
  status = regArray(REGISTERS, bundle({ busy: 1, unit: indexBits(this.params.units) }), { reset: 0 });

  build(): void {
    const { values, status, ticket } = this;
    for (const { reg, data } of this.read.flat()) data.assign(values.at(reg));
    for (const { reg, busy } of this.source) busy.assign(status.at(reg).busy);
    const [result, second] = [status.at(ticket.dest), status.at(secondRegister(ticket))];
    this.destination_busy.assign(ticket.writes.and(result.busy).or(hasSecond(ticket).and(second.busy)));

    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const write of this.write_backs) {
        const { valid, writes, dest, data } = write;
        when(valid.and(writes), () => {
          values.at(dest).next(data);
          status.at(dest).busy.next(0);
        });
        when(valid.and(hasSecond(write)), () => {
          values.at(secondRegister(write)).next(secondValue(write));
          status.at(secondRegister(write)).busy.next(0);
        });
      }
      when(this.dispatch.and(ticket.writes), () => result.next({ busy: 1, unit: this.chosen_unit }));
      when(this.dispatch.and(hasSecond(ticket)), () => second.next({ busy: 1, unit: this.chosen_unit }));
    });
  }
}
