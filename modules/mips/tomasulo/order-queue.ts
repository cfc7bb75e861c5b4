import { always, assert, input, Module, output, posedge, reg, regArray, when } from "../../../hdl/index.ts";
import { TAGS } from "./buses.ts";

/** The tags in flight, in dispatch order. It has a slot for every tag. */
export class OrderQueue extends Module {
  clk = input(1);
  rst = input(1);
  flush = input(1);
  new_entry = input(1);
  dispatch_rd_tag = input(5);
  retire_valid = input(1);
  head_tag = output(5);
  empty = output(1);

  // The sixth bit tells full from empty.
  rd_ptr = reg(6, { reset: 0 });
  wr_ptr = reg(6, { reset: 0 });
  tags = regArray(TAGS, 5, { init: 0 });

  build(): void {
    const { rd_ptr, wr_ptr, tags, empty } = this;
    this.head_tag.assign(tags.at(rd_ptr.slice(4, 0)));
    empty.assign(rd_ptr.eq(wr_ptr));

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      when(this.new_entry, () => {
        assert(wr_ptr.sub(rd_ptr).ne(TAGS), "more instructions are in flight than there are tags");
        tags.at(wr_ptr.slice(4, 0)).next(this.dispatch_rd_tag);
        wr_ptr.next(wr_ptr.add(1));
      });
      when(this.retire_valid, () => {
        assert(empty.not(), "an instruction retires from an empty order queue");
        rd_ptr.next(rd_ptr.add(1));
      });
    });
  }
}
