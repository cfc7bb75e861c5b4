import {
  allOf,
  always,
  assert,
  bundle,
  indexBits,
  input,
  Module,
  output,
  posedge,
  prioritySelect,
  reg,
  regArray,
  times,
  when,
} from "../../../hdl/index.ts";
import { isOlder } from "../buses.ts";
import { MemoryWrite } from "../data-memory.ts";
import { ADDRESS_BITS } from "../encoding.ts";

/** A store has its address and data once it is `filled`. */
const Entry = bundle({ valid: 1, id: 32, filled: 1, address: ADDRESS_BITS, data: 32 });

/**
 * Keeps stores from memory until they retire, so that memory is always precise. A load takes its value from the
 * youngest older store to its address, if there is one.
 *
 * Assumption: a load does not start while an older store that may have its address is unfilled. `MemoryOrder` sees to that.
 */
export class StoreBuffer extends Module<{ size: number }> {
  clk = input(1);
  rst = input(1);
  allocate = { valid: input(1), id: input(32) };
  full = output(1);
  fill = { id: input(32), write: input(MemoryWrite) };
  load = { id: input(32), address: input(ADDRESS_BITS), from_memory: input(32), data: output(32) };
  retire = input(1);
  to_memory = output(MemoryWrite);

  entries = regArray(this.params.size, Entry, { reset: 0 });
  head = reg(indexBits(this.params.size), { reset: 0 });
  tail = reg(this.head.width, { reset: 0 });

  build(): void {
    const { entries, head, tail, allocate, fill, load } = this;
    this.full.assign(entries.at(tail).valid);

    const youngestFirst = times(entries.length, (i) => entries.at(tail.sub(i).sub(1)));
    const matches = youngestFirst.map(({ valid, filled, id, address, data }) => ({
      when: allOf(valid, filled, isOlder(id, load.id), address.eq(load.address)),
      value: data,
    }));
    load.data.assign(prioritySelect(matches, load.from_memory));

    const oldest = entries.at(head);
    this.to_memory.assign({ valid: this.retire, address: oldest.address, data: oldest.data });

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(allocate.valid, () => {
        assert(this.full.not(), "a store enters the full store buffer");
        entries.at(tail).next({ valid: 1, id: allocate.id, filled: 0, address: 0, data: 0 });
        tail.next(tail.add(1));
      });
      entries.forEach((entry) => {
        when(allOf(fill.write.valid, entry.valid, entry.id.eq(fill.id)), () => {
          entry.filled.next(1);
          entry.address.next(fill.write.address);
          entry.data.next(fill.write.data);
        });
      });
      when(this.retire, () => {
        assert(oldest.valid.and(oldest.filled), "a store retires without its data");
        oldest.valid.next(0);
        head.next(head.add(1));
      });
    });
  }
}
