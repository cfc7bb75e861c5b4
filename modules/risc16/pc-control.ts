import { input, Module, mux, output, type Signal, switchOn } from "../../hdl/index.ts";
import { Opcode } from "./encoding.ts";
import { Flags, PcSrc } from "./signals.ts";

/** Chooses the next PC. For a branch, `flags` are those of rd minus the other operand. */
export class PcControl extends Module {
  opcode = input(Opcode);
  flags = input(Flags);
  pc_src = output(PcSrc);

  build(): void {
    const { opcode, flags, pc_src } = this;
    // An overflow turns the sign of the difference around.
    const less = flags.negative.xor(flags.overflow);
    const branchIf = (taken: Signal<1>): void => pc_src.assign(mux(taken, PcSrc.Branch, PcSrc.PcPlus2));
    switchOn(opcode)
      .is(Opcode.BGT, () => branchIf(less.or(flags.zero).not()))
      .is(Opcode.BLT, () => branchIf(less))
      .is(Opcode.BEQ, () => branchIf(flags.zero))
      .is(Opcode.BNE, () => branchIf(flags.zero.not()))
      .is([Opcode.JMP, Opcode.CALL], () => pc_src.assign(PcSrc.Jump))
      .is(Opcode.RET, () => pc_src.assign(PcSrc.R7))
      .otherwise(() => pc_src.assign(PcSrc.PcPlus2));
  }
}
