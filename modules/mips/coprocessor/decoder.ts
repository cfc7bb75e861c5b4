import { comb, input, Module, output, type Signal, when } from "../../../hdl/index.ts";
import { decodeCases, field } from "../decode-cases.ts";
import { CoprocessorControl, Op } from "./control.ts";
import { COPROCESSOR_DECODE_TABLE } from "./decode-table.ts";
import {
  COP0,
  COPROCESSOR_ENCODINGS,
  COPROCESSOR_MNEMONICS,
  type CoprocessorMnemonic,
  FLOAT_FIELDS,
} from "./encoding.ts";

type FloatField = keyof typeof FLOAT_FIELDS;

/**
 * Turns an instruction word into the coprocessors' control signals, by the rows of their decode table. Without
 * `floatingPoint` it knows only coprocessor 0's instructions. Combinational.
 */
export class CoprocessorDecoder extends Module<{ readonly floatingPoint: boolean }> {
  instruction = input(32);
  control = output(CoprocessorControl);

  build(): void {
    const { control } = this;
    const patterns = COPROCESSOR_MNEMONICS.map((name) => ({
      fixed: COPROCESSOR_ENCODINGS[name].fixed,
      apply: () => this.#apply(name),
    })).filter(({ fixed }) => this.params.floatingPoint || fixed.opcode === COP0);

    comb(() => {
      control.assign(0);
      control.fs.assign(this.#register("fs"));
      control.ft.assign(this.#register("ft"));
      control.fr.assign(this.#register("fr"));
      decodeCases(this.instruction, patterns, ["opcode", "rs", "funct", "nd", "tf"], () =>
        control.op.assign(Op.Unknown),
      );
    });
  }

  #register(name: FloatField): Signal {
    return field(this.instruction, FLOAT_FIELDS[name]);
  }

  #apply(mnemonic: CoprocessorMnemonic): void {
    const { control } = this;
    const row = COPROCESSOR_DECODE_TABLE[mnemonic];
    const { operands } = COPROCESSOR_ENCODINGS[mnemonic];
    const pairs = (Object.keys(FLOAT_FIELDS) as FloatField[]).filter((name) =>
      operands.includes(`${name}Pair`),
    );

    control.op.assign(row.op);
    // A double lives in an even register and the next, so no instruction names an odd one for it.
    for (const name of pairs) when(this.#register(name).bit(0), () => control.op.assign(Op.Unknown));
    for (const column of ["double", "subtract", "negate", "rounds"] as const)
      if (row[column]) control[column].assign(1);
    if (operands.includes("indexed")) control.indexed.assign(1);
    if (row.source) control.fs.assign(this.#register(row.source));
    if (!row.dest) return;
    control.writes_float.assign(1);
    control.fd.assign(this.#register(row.dest));
    if (pairs.includes(row.dest)) control.writes_pair.assign(1);
  }
}
