import {
  allOf,
  always,
  bundle,
  fromBits,
  indexBits,
  input,
  Module,
  output,
  outputReg,
  posedge,
  select,
  times,
  when,
} from "../../../hdl/index.ts";
import { Arrival, OPERANDS, Ticket } from "../buses.ts";
import { Start, TAG_BITS, TAGS } from "./buses.ts";
import { OldestFirst } from "./oldest-first.ts";

/** One operand: its `data` once it is `ready`, and until then the `tag` of what it waits for. */
export const Slot = bundle({ ready: 1, tag: TAG_BITS, data: 32 });

/** Where a tag names an instruction, the register in `sources` says which of its two results a slot waits for. */
export const StationEntry = bundle({
  ...Ticket.fields,
  ...TAGS,
  a: Slot,
  b: Slot,
  c: Slot,
  sources: bundle({ a: 6, b: 6, c: 6 }),
});

export interface StationsParams {
  readonly count: number;
  /** How many operands can wait for a result: two, or three for stores. */
  readonly slots: number;
}

/** The stations in front of one execution unit. Of those that have all their operands, the oldest issues. */
export class ReservationStations extends Module<StationsParams> {
  clk = input(1);
  rst = input(1);
  /** Puts `incoming` into station `next_free`. */
  allocate = input(1);
  incoming = input(StationEntry);
  has_free = output(1);
  next_free = output(indexBits(this.params.count));
  unit_ready = input(1);
  start = output(Start);
  station = times(this.params.count, () => ({
    busy: outputReg(1, { reset: 0 }),
    issued: outputReg(1, { reset: 0 }),
    entry: outputReg(StationEntry, { reset: 0 }),
    /** For each slot, the result that it waits for. */
    forward: times(this.params.slots, () => input(Arrival)),
    /** The instruction must wait for an older access to memory. */
    held: input(1),
    issuing: output(1),
    release: input(1),
  }));

  selector = new OldestFirst({ count: this.params.count });

  build(): void {
    const { station: stations, selector, start } = this;
    const free = fromBits(stations.map(({ busy }) => busy.not()));
    this.has_free.assign(free.any());
    this.next_free.assign(free.lowestOne());

    for (const [i, { busy, issued, entry, held, issuing }] of stations.entries()) {
      const awake = allOf(busy, issued.not(), ...OPERANDS.map((name) => entry[name].ready));
      selector.requests[i].assign({ valid: awake.and(held.not()), id: entry.id });
      issuing.assign(start.valid.and(selector.winner.eq(i)));
    }
    const entries = stations.map(({ entry }) => entry);
    const chosen = select(selector.winner, entries);
    const valid = selector.found.and(this.unit_ready);
    start.assign({ ...chosen, valid, a: chosen.a.data, b: chosen.b.data, c: chosen.c.data });

    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const [i, { busy, issued, entry, forward, issuing, release }] of stations.entries()) {
        when(busy, () => {
          for (const [slot, { valid, data }] of forward.entries()) {
            when(valid, () => entry[OPERANDS[slot]].next({ ready: 1, tag: 0, data }));
          }
          when(issuing, () => issued.next(1));
          when(release, () => busy.next(0));
        }).elseWhen(this.allocate.and(this.next_free.eq(i)), () => {
          busy.next(1);
          issued.next(0);
          entry.next(this.incoming);
        });
      }
    });
  }
}
