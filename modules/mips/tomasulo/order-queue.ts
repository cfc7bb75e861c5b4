import { always, input, Module, output, posedge, reg, regArray, when } from "../../../hdl/index.ts";
import { TAGS } from "./buses.ts";

/** The tags in flight, in dispatch order. It has a slot for every tag, so it cannot overflow. */
export class OrderQueue extends Module {
  clk = input(1);
  rst = input(1);
  flush = input(1);
  dispatch = input(1);
  dispatch_rd_tag = input(5);
  pop = input(1);
  head_tag = output(5);
  empty = output(1);

  rd_ptr = reg(6, { reset: 0 });
  wr_ptr = reg(6, { reset: 0 });
  tags = regArray(TAGS, 5);

  build(): void {
    const { rd_ptr, wr_ptr, tags } = this;
    this.head_tag.assign(tags.at(rd_ptr.slice(4, 0)));
    this.empty.assign(rd_ptr.eq(wr_ptr));

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      when(this.dispatch, () => {
        tags.at(wr_ptr.slice(4, 0)).next(this.dispatch_rd_tag);
        wr_ptr.next(wr_ptr.add(1));
      });
      when(this.pop, () => rd_ptr.next(rd_ptr.add(1)));
    });
  }
}
