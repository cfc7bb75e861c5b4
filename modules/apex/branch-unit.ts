import { allOf, input, Module, mux, output } from "../../hdl/index.ts";
import { Fault } from "./buses.ts";
import { Flag, Op, TEXT_BASE } from "./encoding.ts";

/** Decides where the program goes next. For BZ and BNZ, `a` is the flags, and `flag` says which one to test. */
export class BranchUnit extends Module {
  op = input(Op);
  flag = input(Flag);
  pc = input(32);
  a = input(32);
  b = input(32);
  text_end = input(32);
  taken = output(1);
  next_pc = output(32);
  link = output(32);
  fault = output(Fault);

  build(): void {
    const { op, pc, a, b, taken, next_pc, link } = this;
    const conditional = op.isOneOf(Op.BZ, Op.BNZ);
    const base = mux(conditional, pc, mux(op.isOneOf(Op.JUMP, Op.JAL), a, 0));
    taken.assign(conditional.not().or(a.slice(2, 0).bit(this.flag).eq(op.eq(Op.BZ))));
    link.assign(pc.add(4));
    next_pc.assign(mux(taken, base.add(b), link));

    // Going to the very end of the text is allowed: it ends the program.
    const inText = allOf(next_pc.ge(TEXT_BASE), next_pc.le(this.text_end), next_pc.slice(1, 0).eq(0));
    this.fault.assign(mux(inText, Fault.None, Fault.BadTarget));
  }
}
