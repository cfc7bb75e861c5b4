import { input, Module, output, reg, regArray } from "../../../hdl/index.ts";
import { ringBuffer } from "../../common/ring-buffer.ts";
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
    const { head, empty } = ringBuffer(
      "tag FIFO",
      { slots: this.slots, readPointer: this.rp, writePointer: this.wp },
      {
        clk: this.clk,
        reset: this.rst.or(this.flush),
        push: this.retire_valid,
        data: this.retire_rd_tag,
        pop: this.dispatching,
      },
    );
    this.free_tag.assign(head);
    this.tags_empty.assign(empty);
  }
}
