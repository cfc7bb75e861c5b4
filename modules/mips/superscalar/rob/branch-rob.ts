import {
  always,
  bundle,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  regArray,
  when,
} from "../../../../hdl/index.ts";
import { after, BranchKind, indexIn, POSITION, Recovery, Resolution } from "../buses.ts";

export const BranchEntry = bundle({ pc: 32, target: 32, annuls: 1, kind: BranchKind });

/** The addresses that only branches need, in a FIFO that can be much shorter than the ROB. */
export class BranchRob extends Module<{ readonly size: number }> {
  clk = input(1);
  rst = input(1);
  push = { valid: input(1), pc: input(32) };
  branch_room = output(1);
  resolution = input(Resolution);
  oldest = output(BranchEntry);
  committed_branch = input(1);
  recovery = input(Recovery);
  branch_head = outputReg(POSITION, { reset: 0 });
  branch_tail = outputReg(POSITION, { reset: 0 });

  entries = regArray(this.params.size, BranchEntry, { init: 0 });

  build(): void {
    const { push, resolution, recovery, entries, branch_head: head, branch_tail: tail } = this;
    const { size } = this.params;
    this.branch_room.assign(tail.sub(head).ne(size));
    this.oldest.assign(entries.at(indexIn(size, head)));

    always(posedge(this.clk), { reset: this.rst }, () => {
      head.next(after(head, this.committed_branch));
      tail.next(mux(recovery.valid, recovery.branch_tail, after(tail, push.valid)));
      when(push.valid, () => entries.at(indexIn(size, tail)).pc.next(push.pc));
      when(resolution.valid, () => {
        const entry = entries.at(indexIn(size, resolution.branch_position));
        entry.target.next(resolution.outcome.target);
        entry.annuls.next(resolution.outcome.annuls);
        entry.kind.next(resolution.outcome.kind);
      });
    });
  }
}
