import {
  allOf,
  always,
  anyOf,
  assert,
  fromBits,
  indexBits,
  input,
  Module,
  output,
  outputReg,
  posedge,
  regArray,
  when,
} from "../../../hdl/index.ts";
import { Fault, Ticket } from "../buses.ts";
import { Result } from "../dynamic/buses.ts";
import { WindowEntry } from "./buses.ts";

/**
 * The instructions in flight, in program order: a ring with a slot for each.
 *
 *     dispatch ─→ tail … head ─→ commit unit
 *                     ↑ the result bus marks a slot done
 *
 * Design: every scheme needs the order, the faults and the outcome of branches, so those are here. Results are not:
 * where they wait is what tells the schemes apart. This and the `rob` scheme's results make a reorder buffer.
 */
export class InstructionWindow extends Module<{ size: number }> {
  clk = input(1);
  rst = input(1);
  dispatch = input(1);
  ticket = input(Ticket);
  predicted = input(32);
  /** It needs no unit, so it is done at once. */
  needs_no_unit = input(1);
  tail = outputReg(indexBits(this.params.size), { reset: 0 });
  full = output(1);
  empty = output(1);
  bus = input(Result);
  head = outputReg(this.tail.width, { reset: 0 });
  oldest = output(WindowEntry);
  retire = input(1);
  /** Empties it: all that do not retire are dropped, or a barrier commits them. */
  clear = input(1);
  /** For a commit barrier: a bit for each slot that is in use, what holds of them all, and the last one's address. */
  occupied = output(this.params.size);
  all_done = output(1);
  any_fault = output(1);
  youngest_pc = output(32);

  entries = regArray(this.params.size, WindowEntry, { reset: 0 });

  build(): void {
    const { entries, head, tail, bus, oldest } = this;
    this.full.assign(entries.at(tail).valid);
    oldest.assign(entries.at(head));
    this.empty.assign(oldest.valid.not());
    this.occupied.assign(fromBits(entries.map(({ valid }) => valid)));
    this.all_done.assign(allOf(...entries.map(({ valid, done }) => valid.not().or(done))));
    this.any_fault.assign(anyOf(...entries.map(({ valid, fault }) => valid.and(fault.ne(Fault.None)))));
    this.youngest_pc.assign(entries.at(tail.sub(1)).pc);

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(this.dispatch, () => {
        assert(this.full.not(), "a dispatch into the full window");
        const { predicted, needs_no_unit: done } = this;
        entries.at(tail).next({
          ...this.ticket,
          valid: 1,
          predicted,
          done,
          fault: Fault.None,
          branches: 0,
          stores: 0,
          address: 0,
        });
        tail.next(tail.add(1));
      });
      when(bus.valid, () => {
        const entry = entries.at(bus.tag.truncate(tail.width));
        assert(entry.valid.and(entry.id.eq(bus.id)), "a result for an instruction that is not in the window");
        entry.done.next(1);
        entry.fault.next(bus.fault);
        entry.branches.next(bus.branches);
        entry.stores.next(bus.stores);
        entry.address.next(bus.address);
      });
      when(this.retire, () => {
        assert(oldest.valid.and(oldest.done), "an instruction retires before it is done");
        entries.at(head).valid.next(0);
        head.next(head.add(1));
      });
      when(this.clear, () => {
        entries.every.valid.next(0);
        head.next(tail);
      });
    });
  }
}
