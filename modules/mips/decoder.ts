import { comb, input, Module, output, type Signal } from "../../hdl/index.ts";
import { Cause } from "./cause.ts";
import { Decoded, Target } from "./control.ts";
import { decodeCases, field } from "./decode-cases.ts";
import { DECODE_TABLE, type Row } from "./decode-table.ts";
import { ENCODINGS, type FieldName, FLOATING_POINT, MNEMONICS } from "./encoding.ts";
import { RETURN_ADDRESS } from "./register-numbers.ts";

/** Turns an instruction word into control signals, by the rows of `DECODE_TABLE`. Combinational. */
export class Decoder extends Module {
  instruction = input(32);
  decoded = output(Decoded);
  /** The destination is named by the rd field. */
  writes_rd = output(1);

  build(): void {
    const patterns = [
      ...MNEMONICS.map((name) => ({
        fixed: ENCODINGS[name].fixed,
        apply: () => this.#apply(DECODE_TABLE[name]),
      })),
      ...FLOATING_POINT.map((fixed) => ({ fixed, apply: () => this.#apply({ cause: Cause.FloatingPoint }) })),
    ];
    comb(() => {
      this.decoded.assign(0);
      this.writes_rd.assign(0);
      this.decoded.immediate.assign(this.#field("immediate").signExtend(32));
      this.decoded.alu.shamt.assign(this.#field("shamt"));
      this.decoded.alu.msb.assign(this.#field("rd"));
      decodeCases(this.instruction, patterns, ["opcode", "funct", "rt", "rs", "shamt"], () =>
        this.decoded.cause.assign(Cause.UnknownInstruction),
      );
    });
  }

  #field(name: FieldName): Signal {
    return field(this.instruction, name);
  }

  #apply(row: Row): void {
    const { decoded } = this;
    for (const source of row.reads ?? []) {
      if (source === "rs" || source === "rt") decoded[source].assign(this.#field(source));
      else decoded[`reads_${source}`].assign(1);
    }
    for (const half of row.writes ?? []) decoded[`writes_${half}`].assign(1);
    if (row.dest) decoded.dest.assign(row.dest === "ra" ? RETURN_ADDRESS : this.#field(row.dest));
    if (row.dest === "rd") this.writes_rd.assign(1);
    if (row.immediate) decoded.uses_immediate.assign(1);
    if (row.immediate === "unsigned") decoded.immediate.assign(this.#field("immediate").zeroExtend(32));
    if (row.target === Target.Absolute) decoded.immediate.assign(this.#field("target").zeroExtend(32));

    const { unit, access, cause } = decoded;
    const columns = { unit, access, cause, alu: decoded.alu.op, ...decoded.branch, ...decoded.muldiv };
    for (const name of Object.keys(columns) as (keyof typeof columns)[]) {
      const value = row[name];
      if (value) columns[name].assign(Number(value));
    }
  }
}
