import { input, Module, mux, output, switchOn, when } from "../../hdl/index.ts";
import { BRANCHES, Opcode } from "./encoding.ts";
import { AddressSrc, AluOp, AluSrc, Control, DataSrc, ExtOp, RaSrc, RbSrc, RdSrc, WbSrc } from "./signals.ts";

/** The control table, with a column to each statement. */
export class MainControl extends Module {
  opcode = input(Opcode);
  mode = input(1);
  control = output(Control);

  build(): void {
    const { opcode, mode, control } = this;
    const { AND, ADD, SUB, ADDI, ANDI, LW, LB, SW, CALL, RET, SV } = Opcode;
    const rType = opcode.isOneOf(AND, ADD, SUB);
    const load = opcode.isOneOf(LW, LB);
    const branch = opcode.isOneOf(...BRANCHES);
    const branchOnZero = branch.and(mode);

    when(rType, () => control.ra_src.assign(RaSrc.Rs1))
      .elseWhen(opcode.eq(SV), () => control.ra_src.assign(RaSrc.SvBase))
      .elseWhen(opcode.eq(RET), () => control.ra_src.assign(RaSrc.R7))
      .elseWhen(branchOnZero, () => control.ra_src.assign(RaSrc.Rd))
      .otherwise(() => control.ra_src.assign(RaSrc.Rs));
    when(rType, () => control.rb_src.assign(RbSrc.Rs2))
      .elseWhen(branchOnZero, () => control.rb_src.assign(RbSrc.R0))
      .otherwise(() => control.rb_src.assign(RbSrc.Rd));
    when(rType, () => control.rd_src.assign(RdSrc.RType))
      .elseWhen(opcode.eq(CALL), () => control.rd_src.assign(RdSrc.R7))
      .otherwise(() => control.rd_src.assign(RdSrc.IType));
    control.reg_wr.assign(opcode.isOneOf(AND, ADD, SUB, ADDI, ANDI, LW, LB, CALL));

    control.ext_op.assign(mux(opcode.eq(SV), ExtOp.SType, ExtOp.IType));
    control.ext_signed.assign(opcode.ne(ANDI));
    control.alu_src.assign(mux(opcode.isOneOf(ADDI, ANDI, LW, LB, SW), AluSrc.Immediate, AluSrc.BusB));
    // Every branch computes rd minus its other operand, whichever bus rd is on.
    switchOn(opcode)
      .is([AND, ANDI], () => control.alu_op.assign(AluOp.And))
      .is(SUB, () => control.alu_op.assign(AluOp.Sub))
      .is(BRANCHES, () => control.alu_op.assign(mux(mode, AluOp.Sub, AluOp.SubInverse)))
      .otherwise(() => control.alu_op.assign(AluOp.Add));

    control.mem_rd.assign(load);
    control.mem_wr.assign(opcode.isOneOf(SW, SV));
    control.address_src.assign(mux(opcode.eq(SV), AddressSrc.BusA, AddressSrc.Alu));
    control.data_src.assign(mux(opcode.eq(SW), DataSrc.BusB, DataSrc.Immediate));
    control.byte_ext.assign(opcode.eq(LB));
    control.byte_signed.assign(mode);
    when(load, () => control.wb_src.assign(WbSrc.Memory))
      .elseWhen(opcode.eq(CALL), () => control.wb_src.assign(WbSrc.PcPlus2))
      .otherwise(() => control.wb_src.assign(WbSrc.Alu));
  }
}
