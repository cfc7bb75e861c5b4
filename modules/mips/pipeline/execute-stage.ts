import { input, Module, mux, output } from "../../../hdl/index.ts";
import { Alu } from "../alu.ts";
import { fallThrough } from "../branch-unit.ts";
import { Unit } from "../control.ts";
import { MulDivUnit } from "../mul-div-unit.ts";
import { ExMem, IdEx } from "./pipeline-registers.ts";

/** EX: every operation takes one cycle. Combinational. */
export class ExecuteStage extends Module<{ readonly delaySlots: boolean }> {
  id_ex = input(IdEx);
  /** The operands, after any forwarding. */
  a = input(32);
  b = input(32);
  hi = input(32);
  lo = input(32);
  out = output(ExMem);

  alu = new Alu();
  muldiv = new MulDivUnit();

  build(): void {
    const { alu, muldiv } = this;
    const { bubble, pc, control } = this.id_ex;
    alu.control.assign(control.alu);
    alu.a.assign(this.a);
    alu.b.assign(mux(control.uses_immediate, control.immediate, this.b));
    muldiv.control.assign(control);
    muldiv.a.assign(this.a);
    muldiv.b.assign(this.b);
    muldiv.hi.assign(this.hi);
    muldiv.lo.assign(this.lo);

    const computed = mux(muldiv.selected, muldiv.result, alu.result);
    this.out.assign({
      bubble,
      pc,
      // An instruction that has a cause already asks nothing of the ALU.
      cause: control.cause.or(alu.cause),
      mem_read: control.unit.eq(Unit.Load),
      mem_write: control.unit.eq(Unit.Store),
      access: control.access,
      dest: mux(alu.keep, 0, control.dest),
      result: mux(control.branch.link, fallThrough(pc, this.params.delaySlots), computed),
      source: this.b,
      hilo: muldiv.write,
    });
  }
}
