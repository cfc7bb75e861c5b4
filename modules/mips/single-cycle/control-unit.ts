import { bundle, enumeration, input, Module, mux, output } from "../../../hdl/index.ts";
import { Condition, Decoded, Unit } from "../control.ts";
import { Decoder } from "../decoder.ts";

/** What the ALU is wanted for: an address, a comparison, or what the funct field or the opcode names. */
export const AluUse = enumeration(2, { Add: 0b00, Subtract: 0b01, Funct: 0b10, Opcode: 0b11 });

/** The textbook's control signals. */
export const Controls = bundle({
  RegDst: 1,
  Branch: 1,
  MemRead: 1,
  MemtoReg: 1,
  ALUOp: AluUse,
  MemWrite: 1,
  ALUSrc: 1,
  RegWrite: 1,
  Jump: 1,
});

/** Steers the datapath. `decoded` carries the details of instructions that the textbook leaves out. */
export class ControlUnit extends Module {
  instruction = input(32);
  controls = output(Controls);
  decoded = output(Decoded);

  decoder = new Decoder();

  build(): void {
    const { unit, dest, branch, uses_immediate } = this.decoded;
    this.decoder.instruction.assign(this.instruction);
    this.decoded.assign(this.decoder.decoded);
    const accesses = unit.isOneOf(Unit.Load, Unit.Store);
    const transfers = unit.eq(Unit.Branch);
    const conditional = branch.condition.ne(Condition.Always);
    const computes = mux(uses_immediate, AluUse.Opcode, AluUse.Funct);

    this.controls.assign({
      RegDst: this.decoder.writes_rd,
      Branch: conditional,
      MemRead: unit.eq(Unit.Load),
      // `sc` is a store whose result comes from the memory side.
      MemtoReg: accesses.and(dest.ne(0)),
      ALUOp: mux(conditional, AluUse.Subtract, mux(accesses.or(transfers), AluUse.Add, computes)),
      MemWrite: unit.eq(Unit.Store),
      ALUSrc: uses_immediate,
      RegWrite: dest.ne(0),
      Jump: transfers.and(conditional.not()),
    });
  }
}
