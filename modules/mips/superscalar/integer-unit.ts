import { comb, input, Module, mux, type Operand, output, when } from "../../../hdl/index.ts";
import { Alu } from "../alu.ts";
import { BranchUnit, fallThrough } from "../branch-unit.ts";
import { Cause } from "../cause.ts";
import { Unit } from "../control.ts";
import { Exception, Issued, Resolution, Result } from "./buses.ts";

/** One ALU, with the moves to and from HI and LO. With `branches` it also resolves branches. Combinational. */
export class IntegerUnit extends Module<{ readonly delaySlots: boolean; readonly branches: boolean }> {
  execute = input(Issued);
  rs = input(32);
  rt = input(32);
  old = { low: input(32), high: input(32) };
  result = output(Result);
  exception = output(Exception);
  resolution = this.params.branches ? output(Resolution) : undefined;

  alu = new Alu();
  comparator = this.params.branches ? new BranchUnit() : undefined;

  build(): void {
    const { rs, rt, old, alu, result, exception } = this;
    const { valid, position, op } = this.execute;
    alu.control.assign(op.alu);
    alu.a.assign(rs);
    alu.b.assign(mux(op.uses_immediate, op.immediate, rt));

    comb(() => {
      result.assign({
        valid,
        position,
        dest: op.tag.dest,
        low: mux(alu.keep, old.low, alu.result),
        high: mux(op.writes_hi, rs, old.high),
      });
      when(op.reads_hi, () => result.low.assign(old.high))
        .elseWhen(op.reads_lo.or(op.writes_hi), () => result.low.assign(old.low))
        .elseWhen(op.writes_lo, () => result.low.assign(rs))
        .elseWhen(op.branch.link, () => result.low.assign(fallThrough(op.pc, this.params.delaySlots)));
    });

    const jumpsToItself = this.#resolveBranch();
    // An instruction that has a cause already asks nothing of the ALU.
    const cause = mux(jumpsToItself, Cause.SelfJump, op.cause.or(alu.cause));
    exception.assign({ valid: valid.and(cause.ne(Cause.None)), position, cause, address: 0 });
  }

  #resolveBranch(): Operand<1> {
    const { comparator, resolution } = this;
    if (!comparator || !resolution) return 0;
    const { valid, position, op } = this.execute;
    const { taken, target } = comparator;
    comparator.control.assign(op.branch);
    comparator.pc.assign(op.pc);
    comparator.immediate.assign(op.immediate);
    comparator.a.assign(this.rs);
    comparator.b.assign(this.rt);

    // Fetch always takes the delay slot, so one that is annulled has to be dropped like a wrong path.
    const annuls = op.branch.likely.and(taken.not()).and(Number(this.params.delaySlots));
    resolution.assign({
      valid: valid.and(op.unit.eq(Unit.Branch)),
      position,
      branch_position: op.branch_position,
      outcome: { pc: op.pc, taken, target, annuls, kind: op.kind },
      mispredicted: taken
        .ne(op.predicted.taken)
        .or(taken.and(target.ne(op.predicted.target)))
        .or(annuls),
    });
    return resolution.valid.and(taken).and(target.eq(op.pc));
  }
}
