import { always, bundle, input, Module, mux, output, posedge, reg, when } from "../../../hdl/index.ts";
import { BranchUnit } from "../branch-unit.ts";
import { Decoded, Unit } from "../control.ts";

/** A branch or jump whose delay slot is going to execute. */
export const SlotBranch = bundle({ valid: 1, taken: 1, target: 32 });

/**
 * Remembers whether the last instruction to retire was a branch, and where it goes. The oldest instruction is then
 * in its delay slot. A reorder buffer does not keep this, so the branch is worked out again as it retires.
 */
export class DelaySlot extends Module {
  clk = input(1);
  rst = input(1);
  /** The oldest instruction. */
  pc = input(32);
  decoded = input(Decoded);
  rs = input(32);
  rt = input(32);
  retires = input(1);
  /** It is a branch of coprocessor 1, or a branch retires behind it in the same cycle. */
  other_branch = input(SlotBranch);
  enters_handler = input(1);
  in_slot = output(1);
  /** The address that follows the oldest instruction's. */
  successor = output(32);

  comparator = new BranchUnit();
  last = reg(SlotBranch, { reset: 0 });

  build(): void {
    const { decoded, comparator, last } = this;
    const { taken, target } = comparator;
    comparator.control.assign(decoded.branch);
    comparator.pc.assign(this.pc);
    comparator.immediate.assign(decoded.immediate);
    comparator.a.assign(this.rs);
    comparator.b.assign(mux(decoded.rt.any(), this.rt, 0));
    const annuls = decoded.branch.likely.and(taken.not());

    this.in_slot.assign(last.valid);
    this.successor.assign(mux(last.valid.and(last.taken), last.target, this.pc.add(4)));

    always(posedge(this.clk), { reset: this.rst.or(this.enters_handler) }, () => {
      when(this.retires, () => {
        last.next(this.other_branch);
        when(decoded.unit.eq(Unit.Branch), () => last.next({ valid: annuls.not(), taken, target }));
      });
    });
  }
}
