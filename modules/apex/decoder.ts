import { input, Module, mux, output, type Signal, select, unpack } from "../../hdl/index.ts";
import { Decoded } from "./buses.ts";
import { InstructionWord, Mode, OP_NAMES, OPS, type OpRow, opsWhere } from "./encoding.ts";

/** Splits an instruction word into its operands, and looks up its row of the opcode table. */
export class Decoder extends Module {
  word = input(32);
  /** The word of the text that the `b` field numbers. */
  pooled = input(32);
  decoded = output(Decoded);

  build(): void {
    const { op, mode, d, a, b } = unpack(InstructionWord, this.word);
    const column = (test: (row: OpRow) => boolean | undefined): Signal<1> => op.isOneOf(...opsWhere(test));
    const units = OP_NAMES.map((name) => OPS[name].unit);

    this.decoded.assign({
      op,
      unit: select(op, units),
      a: { used: column((row) => row.readsA), reg: a },
      b: { used: mode.eq(Mode.Register), reg: b.truncate(6) },
      c: { used: column((row) => row.d === "stored"), reg: d },
      literal: mux(mode.eq(Mode.Pooled), this.pooled, b.signExtend(32)),
      writes: column((row) => row.d === "written"),
      dest: d,
      sets_zero: column((row) => row.setsZero),
      steps: column((row) => row.steps),
      base: a,
      branches: column((row) => row.branches),
    });
  }
}
