import { input, Module, output, select } from "../../../hdl/index.ts";
import { AluControl, AluOp } from "../control.ts";
import { AluUse } from "./control-unit.ts";

/** Chooses the ALU's operation. */
export class AluControlUnit extends Module {
  ALUOp = input(AluUse);
  /** The operation that the instruction's funct field or opcode names. */
  named = input(AluControl);
  control = output(AluControl);

  build(): void {
    const { named } = this;
    const op = select(this.ALUOp, [AluOp.Addu, AluOp.Subu, named.op, named.op]);
    this.control.assign({ op, shamt: named.shamt, msb: named.msb });
  }
}
