import {
  always,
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
import { Result, TAG_BITS } from "../dynamic/buses.ts";
import { Slot } from "../dynamic/reservation-stations.ts";
import { REGISTERS } from "../encoding.ts";
import { hasSecond, secondRegister, valueFor } from "../results.ts";

const TaggedValue = bundle({ tag: TAG_BITS, data: 32 });

/** The registers, the flags among them. A tag of 0 means valid; any other names the station that will deliver the value. */
export class TaggedRegisters extends Module {
  clk = input(1);
  rst = input(1);
  read = times(OPERANDS.length, () => ({ reg: input(6), slot: output(Slot) }));
  dispatch = input(1);
  ticket = input(Ticket);
  /** The station that the dispatched instruction goes to. */
  tag = input(TAG_BITS);
  cdb = input(Result);

  entries = regArray(REGISTERS, TaggedValue, { reset: 0 });

  build(): void {
    const { entries, ticket, cdb } = this;
    const onCdb = (tag: Signal<typeof TAG_BITS>): Signal<1> => cdb.valid.and(cdb.tag.eq(tag));

    // Decode watches the CDB too: a result that passes in this cycle will not come again.
    for (const { reg, slot } of this.read) {
      const entry = entries.at(reg);
      const { tag, data } = mux(onCdb(entry.tag), { tag: 0, data: valueFor(cdb, reg) }, entry);
      slot.assign({ ready: tag.eq(0), tag, data });
    }

    always(posedge(this.clk), { reset: this.rst }, () => {
      // A register that a younger instruction has retagged ignores the result: no output dependence is left.
      entries.forEach((entry, reg) => {
        when(onCdb(entry.tag), () => entry.next({ tag: 0, data: valueFor(cdb, reg) }));
      });
      when(this.dispatch.and(ticket.writes), () => entries.at(ticket.dest).tag.next(this.tag));
      when(this.dispatch.and(hasSecond(ticket)), () => entries.at(secondRegister(ticket)).tag.next(this.tag));
    });
  }
}
