import { always, assert, input, Module, output, posedge, reg, regArray, when } from "../../../hdl/index.ts";
import { TAGS } from "./buses.ts";

/** The free list of tags. It starts full; dispatch takes a tag, retirement returns one, a flush returns all. */
export class TagFifo extends Module {
  clk = input(1);
  rst = input(1);
  flush = input(1);
  dispatching = input(1);
  retire_valid = input(1);
  retire_rd_tag = input(5);
  free_tag = output(5);
  tags_empty = output(1);

  // The sixth bit tells full from empty.
  rp = reg(6, { reset: 0b000000 });
  wp = reg(6, { reset: 0b100000 });
  slots = regArray(TAGS, 5, { reset: (i) => i });

  build(): void {
    const { rp, wp, slots, tags_empty } = this;
    this.free_tag.assign(slots.at(rp.slice(4, 0)));
    tags_empty.assign(rp.eq(wp));

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      when(this.dispatching, () => {
        assert(tags_empty.not(), "a tag is taken from an empty FIFO");
        rp.next(rp.add(1));
      });
      when(this.retire_valid, () => {
        assert(wp.sub(rp).ne(TAGS), "a tag is returned to a full FIFO");
        slots.at(wp.slice(4, 0)).next(this.retire_rd_tag);
        wp.next(wp.add(1));
      });
    });
  }
}
