import {
  allOf,
  always,
  bundle,
  fromBits,
  indexBits,
  input,
  Module,
  mux,
  named,
  output,
  posedge,
  type RegOf,
  regArray,
  type Signal,
  type SignalOf,
  times,
  when,
} from "../../../hdl/index.ts";
import { OPERANDS } from "../buses.ts";
import { TAG_BITS } from "../dynamic/buses.ts";
import { Slot } from "../dynamic/reservation-stations.ts";
import { REGISTERS } from "../encoding.ts";
import { DESTINATIONS, PhysicalWrite } from "./buses.ts";

/** `renamed`: the rename table no longer points here. `status`: the value has arrived. */
const PhysicalRegister = bundle({ allocated: 1, renamed: 1, status: 1, data: 32 });

type Tag = Signal<typeof TAG_BITS>;

/**
 * The physical registers with their allocation list, Renamed and Status bits. Readers take a copy at dispatch or
 * from a result bus, so a register is freed early: as soon as it has been both written and renamed.
 */
export class PhysicalRegisters extends Module<{ count: number; writePorts: number }> {
  clk = input(1);
  rst = input(1);
  read = times(OPERANDS.length, () => ({ tag: input(TAG_BITS), slot: output(Slot) }));
  /** For the instruction in Decode. If it is dispatched, `fresh` is allocated and takes over from `previous`. */
  destination = times(DESTINATIONS, () => ({
    needed: input(1),
    previous: input(TAG_BITS),
    fresh: output(TAG_BITS),
  }));
  /** There is a free register for each destination that needs one. */
  enough = output(1);
  dispatch = input(1);
  writes = times(this.params.writePorts, () => input(PhysicalWrite));

  entries = regArray(this.params.count, PhysicalRegister, {
    reset: (tag) => (tag < REGISTERS ? { allocated: 1, status: 1 } : 0),
  });

  build(): void {
    for (const { tag, slot } of this.read) slot.assign(this.#contents(tag));

    // Each destination takes the lowest-numbered register that is left.
    let free = named("free", fromBits(this.entries.map(({ allocated }) => allocated.not())));
    const satisfied = this.destination.map(({ needed, fresh }) => {
      const available = free.any();
      fresh.assign(free.lowestOne().zeroExtend(TAG_BITS));
      free = mux(needed, free.and(free.sub(1)), free);
      return needed.not().or(available);
    });
    this.enough.assign(allOf(...satisfied));

    always(posedge(this.clk), { reset: this.rst }, () => {
      for (const { valid, tag, data } of this.writes) {
        const entry = this.#entry(tag);
        when(valid.and(entry.renamed), () => entry.allocated.next(0)).elseWhen(valid, () => {
          entry.status.next(1);
          entry.data.next(data);
        });
      }
      for (const { needed, previous, fresh } of this.destination) {
        when(this.dispatch.and(needed), () => {
          this.#entry(previous).renamed.next(1);
          when(this.#contents(previous).ready, () => this.#entry(previous).allocated.next(0));
          this.#entry(fresh).next({ allocated: 1, renamed: 0, status: 0, data: 0 });
        });
      }
    });
  }

  #entry(tag: Tag): RegOf<typeof PhysicalRegister> {
    return this.entries.at(tag.truncate(indexBits(this.params.count)));
  }

  /** What a register holds, counting a value that is on a result bus in this cycle. */
  #contents(tag: Tag): Pick<SignalOf<typeof Slot>, "ready" | "tag" | "data"> {
    const entry = this.#entry(tag);
    let [ready, data]: [Signal<1>, Signal<32>] = [entry.status, entry.data];
    for (const write of this.writes) {
      const arrives = write.valid.and(write.tag.eq(tag));
      ready = ready.or(arrives);
      data = mux(arrives, write.data, data);
    }
    return { ready, tag, data };
  }
}
