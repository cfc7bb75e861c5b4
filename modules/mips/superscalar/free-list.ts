import {
  always,
  assert,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  type Reg,
  regArray,
  type Signal,
  times,
  when,
} from "../../../hdl/index.ts";
import { ARCHITECTURAL, indexIn, POSITION, positionsFrom, type SuperscalarParams, TAG } from "./buses.ts";

/**
 * The physical registers that hold no committed value, in a circle.
 *
 * Design: those from `committed` up to `head` are the destinations of the instructions in flight, in order, and the
 * rest are free. As an instruction commits, its old destination takes its place. A recovery only moves `head` back.
 *
 * Assumption: there is a register for each entry of the ROB, so the list never runs out.
 */
export class FreeList extends Module<Pick<SuperscalarParams, "width" | "robSize">> {
  clk = input(1);
  rst = input(1);
  allocate = times(this.params.width, () => ({ valid: input(1), tag: output(TAG) }));
  commit = times(this.params.width, () => ({ valid: input(1), old_dest: input(TAG), dest: output(TAG) }));
  /** Takes back what was allocated from `position` on. */
  rewind = { valid: input(1), position: input(POSITION) };
  rob_empty = input(1);
  head = outputReg(POSITION, { reset: 0 });
  committed = outputReg(POSITION, { reset: 0 });

  tags = regArray(this.params.robSize, TAG, { reset: (i) => ARCHITECTURAL + i });

  build(): void {
    const { tags, head, committed, rewind } = this;
    const place = (position: Signal<8>): Reg<8> => tags.at(indexIn(tags.length, position));

    // Rename takes from the head.
    const allocating = this.allocate.map(({ valid }) => valid);
    const takes = positionsFrom(head, allocating);
    for (const [i, { tag }] of this.allocate.entries()) tag.assign(place(takes[i]));

    // Commit finds each instruction's destination where rename took it.
    const committing = this.commit.map(({ valid }) => valid);
    const returns = positionsFrom(committed, committing);
    for (const [i, { dest }] of this.commit.entries()) dest.assign(place(returns[i]));

    always(posedge(this.clk), { reset: this.rst }, () => {
      head.next(mux(rewind.valid, rewind.position, takes[this.allocate.length]));
      committed.next(returns[this.commit.length]);
      for (const [i, { valid, old_dest }] of this.commit.entries())
        when(valid, () => place(returns[i]).next(old_dest));
      when(this.rob_empty.and(rewind.valid.not()), () =>
        assert(head.eq(committed), "a physical register has leaked"),
      );
      assert(head.sub(committed).le(tags.length), "more physical registers are taken than were free");
    });
  }
}
