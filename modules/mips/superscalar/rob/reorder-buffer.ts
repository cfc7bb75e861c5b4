import {
  always,
  assert,
  bundle,
  indexBits,
  input,
  Module,
  output,
  outputReg,
  posedge,
  type Signal,
  times,
  when,
} from "../../../../hdl/index.ts";
import {
  Outcome,
  occupied,
  POSITION,
  Recovery,
  Resolution,
  Slot,
  type SuperscalarParams,
  TAG,
} from "../buses.ts";
import { issuePorts } from "../issue-queue.ts";
import { resultBuses } from "../wake-up.ts";

export const Destination = bundle({ dest: 6, old_dest: TAG });

/**
 * `decision` says that a branch was taken. `non_speculative` says that what follows the instruction in the ROB
 * is its true successor. `memory` says that it has an entry in the load/store queue.
 */
export const Flags = bundle({
  dispatched: 1,
  issued: 1,
  executed: 1,
  branch: 1,
  decision: 1,
  non_speculative: 1,
  memory: 1,
});

export const NewEntry = bundle({ valid: 1, pc: 32, branch: 1, memory: 1, ...Destination.fields });

/**
 * What both kinds of reorder buffer show to the core, and their head and tail.
 *
 * Design: a circular queue in program order. Dispatch adds entries at the tail, issue and write-back set their flags
 * in any order, and commit takes them from the head. A recovery moves the tail back. No entry holds a value.
 * Positions count past the size, so that a full queue differs from an empty one.
 *
 * Assumptions: dispatch stays within `room`, and sends a branch only with `branch_room`. A unit reports only
 * instructions that are in flight, so it must forget those that a recovery drops.
 */
export abstract class ReorderBuffer extends Module<SuperscalarParams> {
  clk = input(1);
  rst = input(1);

  // Dispatch.
  /** The valid ones come first, and at most the last is a branch. */
  entering = times(this.params.width, () => input(NewEntry));
  dispatched = input(indexBits(this.params.width + 1));
  room = output(POSITION);
  branch_room = output(1);
  branch_tail = output(POSITION);

  // Issue and write-back.
  issued = times(issuePorts(this.params), () => input(Slot));
  executed = times(resultBuses(this.params), () => input(Slot));
  resolution = input(Resolution);

  // Commit.
  oldest = times(this.params.width, () => ({ flags: output(Flags), destination: output(Destination) }));
  /** What the first branch among the `oldest` entries did. */
  outcome = output(Outcome);
  branch_head = output(POSITION);
  /** How many commit, of which at most the last is a branch. */
  committed = input(indexBits(this.params.width + 1));
  committed_branch = input(1);
  recovery = input(Recovery);

  head = outputReg(POSITION, { reset: 0 });
  tail = outputReg(POSITION, { reset: 0 });

  build(): void {
    const { head, tail, room, recovery } = this;
    const dispatched = this.dispatched.zeroExtend(POSITION);
    const committed = this.committed.zeroExtend(POSITION);
    const { robSize, window } = this.params;
    room.assign(head.add(Math.min(window || robSize, robSize)).sub(tail));

    always(posedge(this.clk), { reset: this.rst }, () => {
      // Dispatch.
      assert(dispatched.le(room), "more instructions enter the ROB than it has room for");
      tail.next(tail.add(dispatched));

      // Write-back. The flags themselves are set by each kind of ROB.
      for (const { valid, position } of this.executed)
        when(valid, () => assert(occupied(head, tail, position), "a result arrives for no entry of the ROB"));

      // Commit.
      assert(committed.le(tail.sub(head)), "more instructions commit than the ROB holds");
      head.next(head.add(committed));

      when(recovery.valid, () => {
        assert(recovery.tail.sub(head).le(tail.sub(head)), "a recovery moves the ROB's tail outside it");
        tail.next(recovery.tail);
      });
    });
  }

  /** Whether what follows the resolving branch in the ROB is its true path: it was predicted, or is mended at once. */
  protected get pathIsRight(): Signal<1> {
    return this.resolution.mispredicted.not().or(Number(this.params.recovery === "immediate"));
  }
}
