import {
  always,
  assert,
  bundle,
  input,
  Module,
  output,
  outputReg,
  posedge,
  regArray,
  when,
} from "../../../../hdl/index.ts";
import { BranchKind, indexIn, occupied, POSITION, Recovery, Resolution } from "../buses.ts";

export const BranchEntry = bundle({ pc: 32, target: 32, annuls: 1, kind: BranchKind });

/**
 * The addresses that only branches need, in a FIFO that can be much shorter than the ROB.
 *
 * Design: dispatch writes a branch's PC, execution adds its target, and commit reads both at the head. A branch
 * carries its position here from dispatch to execution.
 *
 * Assumptions: `size` is a power of two. A branch is pushed only while there is `branch_room`.
 */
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
      // Dispatch.
      when(push.valid, () => {
        assert(this.branch_room, "a branch enters a full Branch-ROB");
        entries.at(indexIn(size, tail)).pc.next(push.pc);
        tail.next(tail.add(1));
      });

      // Write-back.
      when(resolution.valid, () => {
        const { branch_position, outcome } = resolution;
        const entry = entries.at(indexIn(size, branch_position));
        assert(occupied(head, tail, branch_position), "a branch is resolved that is not in the Branch-ROB");
        assert(entry.pc.eq(outcome.pc), "a branch is resolved into another's entry of the Branch-ROB");
        entry.target.next(outcome.target);
        entry.annuls.next(outcome.annuls);
        entry.kind.next(outcome.kind);
      });

      // Commit.
      when(this.committed_branch, () => {
        assert(head.ne(tail), "a branch commits from an empty Branch-ROB");
        head.next(head.add(1));
      });

      when(recovery.valid, () => tail.next(recovery.branch_tail));
    });
  }
}
