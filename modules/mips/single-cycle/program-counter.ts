import {
  always,
  input,
  Module,
  mux,
  named,
  output,
  outputReg,
  posedge,
  reg,
  when,
} from "../../../hdl/index.ts";
import { absoluteTarget, conditionHolds, relativeTarget } from "../branch-unit.ts";
import { BranchControl, Target } from "../control.ts";
import { Restart } from "../coprocessor/buses.ts";

/** The PC, with the adders and multiplexers that choose its next value. */
export class ProgramCounter extends Module<{
  readonly delaySlots: boolean;
  readonly coprocessors?: boolean;
}> {
  clk = input(1);
  rst = input(1);
  boot_pc = input(32);
  hold = input(1);
  Branch = input(1);
  Jump = input(1);
  Zero = input(1);
  branch = input(BranchControl);
  immediate = input(32);
  rs_data = input(32);
  restart = this.params.coprocessors ? input(Restart) : undefined;
  pc = outputReg(32);
  /** A branch or jump is taken, to `target`. */
  taken = output(1);
  target = output(32);

  /** A taken branch waits here while its delay slot executes. */
  delayed = this.params.delaySlots ? { valid: reg(1, { init: 0 }), target: reg(32, { init: 0 }) } : undefined;

  build(): void {
    const { pc, branch, immediate, rs_data, taken, target, delayed, restart } = this;
    const pcPlus4 = named("pc_plus_4", pc.add(4));
    const PCSrc = named("PCSrc", this.Branch.and(conditionHolds(branch.condition, rs_data, this.Zero)));
    const branchTarget = named("branch_target", relativeTarget(pcPlus4, immediate));
    const jumpTarget = named(
      "jump_target",
      mux(branch.target.eq(Target.Register), rs_data, absoluteTarget(pcPlus4, immediate)),
    );
    taken.assign(PCSrc.or(this.Jump));
    target.assign(mux(this.Jump, jumpTarget, branchTarget));

    always(posedge(this.clk), () => {
      when(this.rst, () => {
        pc.next(this.boot_pc);
        delayed?.valid.next(0);
      }).elseWhen(this.hold.not(), () => {
        if (delayed) {
          const skipsSlot = branch.likely.and(taken.not());
          pc.next(mux(delayed.valid, delayed.target, mux(skipsSlot, pc.add(8), pcPlus4)));
          delayed.valid.next(taken);
          delayed.target.next(target);
        } else {
          pc.next(mux(taken, target, pcPlus4));
        }
      });
      if (!restart) return;
      when(restart.valid.and(this.rst.not()), () => {
        pc.next(restart.pc);
        delayed?.valid.next(restart.next_pc.ne(restart.pc.add(4)));
        delayed?.target.next(restart.next_pc);
      });
    });
  }
}
