import {
  bundle,
  enumeration,
  input,
  Module,
  mux,
  type Operand,
  output,
  type Signal,
} from "../../../hdl/index.ts";

/** Where an operand comes from. */
export const Forward = enumeration(2, { Register: 0b00, MemWb: 0b01, ExMem: 0b10 });

export const Sources = bundle({ rs: 5, rt: 5 });

/** What an instruction in a later stage is going to write. A `dest` of 0 is none. */
export const Writes = bundle({ dest: 5, writes_hi: 1, writes_lo: 1 });

export function produces(dest: Signal<5>, source: Signal<5>): Signal<1> {
  return dest.ne(0).and(dest.eq(source));
}

/** Finds operands that are computed but not yet written. Of two results for one register, the younger counts. */
export class ForwardingUnit extends Module {
  id = input(Sources);
  ex = input(Sources);
  mem = input(Writes);
  wb = input(Writes);
  /** The selects of the multiplexers in front of EX. */
  ForwardA = output(Forward);
  ForwardB = output(Forward);
  ForwardHi = output(Forward);
  ForwardLo = output(Forward);
  /** From EX/MEM to the branch comparator in ID. What is in WB reaches it through the register file. */
  ForwardBranchA = output(1);
  ForwardBranchB = output(1);

  build(): void {
    const { id, ex, mem, wb } = this;
    const youngest = (inMem: Signal<1>, inWb: Signal<1>): Operand<2> =>
      mux(inMem, Forward.ExMem, mux(inWb, Forward.MemWb, Forward.Register));
    this.ForwardA.assign(youngest(produces(mem.dest, ex.rs), produces(wb.dest, ex.rs)));
    this.ForwardB.assign(youngest(produces(mem.dest, ex.rt), produces(wb.dest, ex.rt)));
    this.ForwardHi.assign(youngest(mem.writes_hi, wb.writes_hi));
    this.ForwardLo.assign(youngest(mem.writes_lo, wb.writes_lo));
    this.ForwardBranchA.assign(produces(mem.dest, id.rs));
    this.ForwardBranchB.assign(produces(mem.dest, id.rt));
  }
}
