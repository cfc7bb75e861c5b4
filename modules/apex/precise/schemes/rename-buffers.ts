import {
  always,
  assert,
  bundle,
  indexBits,
  mux,
  posedge,
  reg,
  regArray,
  type Signal,
  when,
} from "../../../../hdl/index.ts";
import { OPERANDS } from "../../buses.ts";
import { TAG_BITS } from "../../dynamic/buses.ts";
import { Z } from "../../encoding.ts";
import { hasResult, secondValue } from "../../results.ts";
import { snoop, Values } from "../buses.ts";
import { CommittedFile } from "./committed-file.ts";
import { RenameMap } from "./rename-map.ts";
import { Scheme } from "./scheme.ts";

/** `tag` is the slot of the instruction that owns it. */
const RenameBuffer = bundle({ allocated: 1, tag: TAG_BITS, valid: 1, ...Values.fields });

/**
 * Rename buffers. As the reorder buffer, but results wait in a smaller pool, which is a ring. Only an instruction
 * that has a result takes a buffer, and its slot of the window points there.
 *
 *     reg ─→ rename map ─→ pool[buffer], or the committed file ─→ operand
 *     bus ─→ pointers[slot] ─→ pool[buffer] ── retirement ─→ committed file
 *
 * Recovery takes no time. Dispatch stalls when the pool is used up.
 */
export class RenameBuffersScheme extends Scheme<{ slots: number; buffers: number }> {
  map = new RenameMap();
  pool = regArray(this.params.buffers, RenameBuffer, { reset: 0 });
  head = reg(indexBits(this.params.buffers), { reset: 0 });
  tail = reg(this.head.width, { reset: 0 });
  pointers = regArray(this.params.slots, this.head.width, { reset: 0 });
  committed = new CommittedFile({ readPorts: OPERANDS.length });

  stored(register: number): Signal<32> {
    return this.committed.entries.at(register);
  }

  build(): void {
    const { map, pool, head, tail, pointers, committed, incoming, bus, retiring } = this;
    const slotOf = (tag: Signal): Signal => tag.truncate(indexBits(pointers.length));

    for (const [i, { reg, slot }] of this.read.entries()) {
      map.read[i].reg.assign(reg);
      committed.read[i].reg.assign(reg);
      const { renamed, tag: index, second } = map.read[i].mapping;
      const buffer = pool.at(index.truncate(head.width));
      const data = mux(renamed, mux(second, buffer.second, buffer.data), committed.read[i].data);
      slot.assign(snoop({ ready: renamed.not().or(buffer.valid), tag: buffer.tag, data }, reg, bus));
    }
    this.has_room.assign(hasResult(incoming).and(pool.at(tail).allocated).not());
    map.incoming.assign({ ...incoming, tag: tail.zeroExtend(TAG_BITS) });

    const frees = retiring.valid.and(hasResult(retiring));
    committed.retiring.assign(retiring);
    committed.results.assign(pool.at(head));
    map.retiring.assign({ ...retiring, valid: frees, tag: head.zeroExtend(TAG_BITS) });
    map.flush.assign(this.flush);
    this.recovering.assign(0);
    this.flags.assign(committed.values[Z].truncate(3));

    always(posedge(this.clk), { reset: this.rst }, () => {
      when(incoming.valid.and(hasResult(incoming)), () => {
        assert(this.has_room, "no rename buffer is free");
        pool.at(tail).next({ allocated: 1, tag: incoming.tag, valid: 0, data: 0, second: 0 });
        pointers.at(slotOf(incoming.tag)).next(tail);
        tail.next(tail.add(1));
      });
      when(bus.valid.and(hasResult(bus)), () => {
        const buffer = pool.at(pointers.at(slotOf(bus.tag)));
        buffer.valid.next(1);
        buffer.data.next(bus.data);
        buffer.second.next(secondValue(bus));
      });
      when(frees, () => {
        assert(pool.at(head).tag.eq(retiring.tag), "the oldest buffer is another instruction's");
        pool.at(head).allocated.next(0);
        head.next(head.add(1));
      });
      when(this.flush, () => {
        pool.every.allocated.next(0);
        head.next(tail);
      });
    });
  }
}
