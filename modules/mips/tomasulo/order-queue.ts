import { input, Module, output, reg, regArray } from "../../../hdl/index.ts";
import { ringBuffer } from "../../common/ring-buffer.ts";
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
    const { head, empty } = ringBuffer(
      "order queue",
      { slots: this.tags, readPointer: this.rd_ptr, writePointer: this.wr_ptr },
      {
        clk: this.clk,
        reset: this.rst.or(this.flush),
        push: this.new_entry,
        data: this.dispatch_rd_tag,
        pop: this.retire_valid,
      },
    );
    this.head_tag.assign(head);
    this.empty.assign(empty);
  }
}
