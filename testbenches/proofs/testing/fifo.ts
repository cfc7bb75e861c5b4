import { always, assert, assume, input, mux, posedge, type Signal, when } from "../../../hdl/index.ts";
import { Fifo } from "../../../modules/common/fifo.ts";
import { keepsOrder } from "./order.ts";

/** A subclass sees the registers, and induction needs to be told how they hang together. */
export class CheckedFifo extends Fifo<number> {
  follow = input(1);

  override build(): void {
    super.build();
    const { push, data, pop, head, follow, empty, full, count, rp, wp, slots } = this;
    const { depth } = this.params;
    const slotAt = (place: Signal): Signal => {
      const sum = rp.zeroExtend(8).add(place.zeroExtend(8));
      return mux(sum.ge(depth), sum.sub(depth), sum).truncate(rp.width);
    };
    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      const { inside, following, item, ahead } = keepsOrder({ push, data, pop, head, follow }, depth);
      assert(empty.eq(inside.eq(0)).and(full.eq(inside.eq(depth))), "empty and full are right");
      assert(count.zeroExtend(8).eq(inside.zeroExtend(8)), "the count is right");
      assert(
        rp
          .zeroExtend(8)
          .lt(depth)
          .and(wp.eq(slotAt(count))),
        "the pointers are the count apart",
      );
      when(following, () => assert(slots.at(slotAt(ahead)).eq(item), "the item is in its slot"));
    });
  }
}

/** The checked FIFO, with its user assumed to keep the rules. */
export class UsedFifo extends CheckedFifo {
  override build(): void {
    super.build();
    const { push, pop, empty, full } = this;
    always(posedge(this.clk), () => {
      when(push, () => assume(full.not().or(pop), "a push has room"));
      when(pop, () => assume(empty.not(), "a pop has an item"));
    });
  }
}
