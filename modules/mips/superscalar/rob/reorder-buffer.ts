import {
  always,
  bundle,
  indexBits,
  input,
  Module,
  mux,
  output,
  outputReg,
  posedge,
  type Signal,
  times,
} from "../../../../hdl/index.ts";
import { Outcome, POSITION, Recovery, Resolution, Slot, type SuperscalarParams, TAG } from "../buses.ts";
import { PORTS } from "../issue-queue.ts";
import { RESULT_BUSES } from "../wake-up.ts";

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

/** What both kinds of reorder buffer show to the core, and their head and tail. */
export abstract class ReorderBuffer extends Module<SuperscalarParams> {
  clk = input(1);
  rst = input(1);
  /** The valid ones come first, and at most the last is a branch. */
  entering = times(this.params.width, () => input(NewEntry));
  dispatched = input(indexBits(this.params.width + 1));
  room = output(POSITION);
  branch_room = output(1);
  branch_tail = output(POSITION);
  issued = times(PORTS.length, () => input(Slot));
  executed = times(RESULT_BUSES, () => input(Slot));
  resolution = input(Resolution);

  oldest = times(this.params.width, () => ({ flags: output(Flags), destination: output(Destination) }));
  /** Of the oldest branch among them. */
  outcome = output(Outcome);
  branch_head = output(POSITION);
  /** How many commit, of which at most the last is a branch. */
  committed = input(indexBits(this.params.width + 1));
  committed_branch = input(1);
  recovery = input(Recovery);

  head = outputReg(POSITION, { reset: 0 });
  tail = outputReg(POSITION, { reset: 0 });

  build(): void {
    const { head, tail, recovery } = this;
    this.room.assign(head.add(this.params.robSize).sub(tail));
    always(posedge(this.clk), { reset: this.rst }, () => {
      head.next(head.add(this.committed.zeroExtend(POSITION)));
      tail.next(mux(recovery.valid, recovery.tail, tail.add(this.dispatched.zeroExtend(POSITION))));
    });
  }

  /** Whether the branch being resolved leaves the right instructions behind it. */
  protected get settles(): Signal<1> {
    return this.resolution.mispredicted.not().or(Number(this.params.recovery === "immediate"));
  }
}
