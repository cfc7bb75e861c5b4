import {
  always,
  assert,
  indexBits,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  reg,
  regArray,
  type Shape,
  type Signal,
  when,
} from "../../hdl/index.ts";

/** How many entries a `Fifo` holds, and the shape of each. */
export interface FifoParams<Entry extends Shape> {
  readonly depth: number;
  readonly entry: Entry;
}

/** A circular queue of any depth. `head` shows the oldest entry. When full, it takes a push only along with a pop. */
export class Fifo<Entry extends Shape> extends Module<FifoParams<Entry>> {
  clk = input(1);
  rst = input(1);
  /** Empties it; a push in the same cycle is lost. */
  flush = input(1);
  push = input(1);
  data = input(this.params.entry);
  pop = input(1);
  head = output(this.params.entry);
  empty = output(1);
  full = output(1);
  count = outputReg(indexBits(this.params.depth + 1), { reset: 0 });

  rp = reg(indexBits(this.params.depth), { reset: 0 });
  wp = reg(indexBits(this.params.depth), { reset: 0 });
  slots = regArray(this.params.depth, this.params.entry);

  build(): void {
    const { push, pop, empty, full, count, rp, wp, slots } = this;
    const { depth } = this.params;
    const after = (pointer: Signal): Signal => mux(pointer.eq(depth - 1), 0, pointer.add(1));
    this.head.assign(slots.at(rp));
    empty.assign(count.eq(0));
    full.assign(count.eq(depth));

    always(posedge(this.clk), { reset: this.rst.or(this.flush) }, () => {
      when(push, () => {
        assert(full.not().or(pop), "a push to a full FIFO");
        slots.at(wp).next(this.data);
        wp.next(after(wp));
      });
      when(pop, () => {
        assert(empty.not(), "a pop from an empty FIFO");
        rp.next(after(rp));
      });
      when(push.ne(pop), () => count.next(mux(push, count.add(1), count.sub(1))));
    });
  }
}
