import {
  allOf,
  always,
  anyOf,
  bundle,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { Completion, OPERANDS, Ticket } from "../buses.ts";
import { Start } from "../dynamic/buses.ts";
import { writesTo } from "../results.ts";

/** A source register is `busy` while an older instruction has yet to write it. */
const SourceStatus = bundle({ used: 1, reg: 6, busy: 1 });

export const UnitEntry = bundle({
  ...Ticket.fields,
  a: SourceStatus,
  b: SourceStatus,
  c: SourceStatus,
  literal: 32,
});

/** One row of the scoreboard's unit status table, and the unit's input latches. It applies the start-up rule. */
export class UnitStatus extends Module<{ units: number }> {
  clk = input(1);
  rst = input(1);
  allocate = input(1);
  incoming = input(UnitEntry);
  /** What all the units write back in this cycle. */
  write_backs = times(this.params.units, () => input(Completion));
  /** The instruction must wait for an older access to memory. */
  held = input(1);
  release = input(1);
  read = times(OPERANDS.length, () => ({ reg: output(6), data: input(32) }));

  busy = outputReg(1, { reset: 0 });
  /** The instruction has read its operands. */
  started = outputReg(1, { reset: 0 });
  entry = outputReg(UnitEntry, { reset: 0 });
  /** The instruction that is `waiting` to read its operands, which may be the one being dispatched. */
  current = output(UnitEntry);
  waiting = output(1);
  issuing = output(1);
  start = outputReg(Start, { reset: 0 });

  build(): void {
    const { allocate, busy, started, entry, current, waiting, issuing, start, read } = this;
    const sources = OPERANDS.map((name) => current[name]);
    const written = (reg: Signal<6>): Signal<1> =>
      anyOf(...this.write_backs.map((write) => write.valid.and(writesTo(write, reg))));

    current.assign(mux(busy, entry, this.incoming));
    waiting.assign(allocate.or(busy.and(started.not())));
    // The start-up rule guards flow dependences.
    issuing.assign(allOf(waiting, this.held.not(), ...sources.map((source) => source.busy.not())));
    for (const [i, source] of sources.entries()) read[i].reg.assign(source.reg);

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(allocate, () => {
        busy.next(1);
        entry.next(this.incoming);
      });
      when(waiting, () => {
        started.next(issuing);
        for (const name of OPERANDS) when(written(current[name].reg), () => entry[name].busy.next(0));
      });
      start.valid.next(0);
      when(issuing, () => {
        const [a, b, c] = sources.map((source, i) => mux(source.used, read[i].data, current.literal));
        start.next({ ...current, valid: 1, a, b, c, tag: 0, zero_tag: 0 });
      });
      when(this.release, () => busy.next(0));
    });
  }
}
