import { comb, input, Module, output, when } from "../../../hdl/index.ts";
import { BranchUnit } from "../branch-unit.ts";
import { Cause } from "../cause.ts";
import { Unit } from "../control.ts";
import { Decoder } from "../decoder.ts";
import { IdEx, IfId, Resolution } from "./pipeline-registers.ts";

/** ID: decodes, and resolves branches and jumps. Combinational. */
export class DecodeStage extends Module {
  if_id = input(IfId);
  /** The values of `out.control.rs` and `out.control.rt`. */
  a = input(32);
  b = input(32);
  stall = input(1);
  branch = output(Resolution);
  out = output(IdEx);

  decoder = new Decoder();
  comparator = new BranchUnit();

  build(): void {
    const { if_id, a, b, out, comparator } = this;
    const { bubble, pc } = if_id;
    const control = this.decoder.decoded;
    const { taken, target } = comparator;
    const isBranch = control.unit.eq(Unit.Branch);
    this.decoder.instruction.assign(if_id.instruction);

    comparator.control.assign(control.branch);
    comparator.pc.assign(pc);
    comparator.immediate.assign(control.immediate);
    comparator.a.assign(a);
    comparator.b.assign(b);
    this.branch.assign({
      valid: isBranch.and(this.stall.not()),
      pc,
      taken,
      target,
      likely: control.branch.likely,
    });

    comb(() => {
      out.assign({ bubble, pc, control, a, b });
      when(isBranch, () => when(taken.and(target.eq(pc)), () => out.control.cause.assign(Cause.SelfJump)));
      when(if_id.bad_fetch, () => out.control.cause.assign(Cause.BadFetch));
    });
  }
}
