import { always, assert, input, Module, output, posedge, reg, regArray, when } from "../../../hdl/index.ts";
import { RetireBus, TAGS } from "./buses.ts";

/** The free list of tags. It starts full; dispatch takes a tag and retirement returns one. */
export class TagFifo extends Module {
  clk = input(1);
  rst = input(1);
  flush = input(1);
  take = input(1);
  retire = input(RetireBus);
  tag = output(5);
  empty = output(1);

  // The sixth bit tells full from empty.
  rp = reg(6, { reset: 0b000000 });
  wp = reg(6, { reset: 0b100000 });
  slots = regArray(TAGS, 5, { reset: (i) => i });

  build(): void {
    const { clk, rst, flush, take, retire, tag, empty, rp, wp, slots } = this;
    tag.assign(slots.at(rp.slice(4, 0)));
    empty.assign(rp.eq(wp));

    always(posedge(clk), { reset: rst.or(flush) }, () => {
      when(take, () => {
        assert(empty.not(), "a tag is taken from an empty FIFO");
        rp.next(rp.add(1));
      });
      when(retire.valid, () => {
        slots.at(wp.slice(4, 0)).next(retire.rd_tag);
        wp.next(wp.add(1));
      });
    });
  }
}
