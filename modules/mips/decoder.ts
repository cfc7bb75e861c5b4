import { comb, input, Module, output, type Signal, switchOn } from "../../hdl/index.ts";
import { Decoded, Target } from "./control.ts";
import { Cause, RETURN_ADDRESS } from "./core.ts";
import { DECODE_TABLE, type Row } from "./decode-table.ts";
import {
  ENCODINGS,
  FIELDS,
  type FieldName,
  type FixedFields,
  FLOATING_POINT,
  MNEMONICS,
} from "./encoding.ts";

interface Pattern {
  readonly fixed: FixedFields;
  readonly row: Row;
}

const PATTERNS: readonly Pattern[] = [
  ...MNEMONICS.map((mnemonic) => ({ fixed: ENCODINGS[mnemonic].fixed, row: DECODE_TABLE[mnemonic] })),
  ...FLOATING_POINT.map((fixed) => ({ fixed, row: { cause: Cause.FloatingPoint } })),
];

/** Turns an instruction word into control signals, by the rows of `DECODE_TABLE`. Combinational. */
export class Decoder extends Module {
  instruction = input(32);
  decoded = output(Decoded);
  /** The destination is named by the rd field. */
  writes_rd = output(1);

  build(): void {
    comb(() => {
      this.decoded.assign(0);
      this.writes_rd.assign(0);
      this.decoded.immediate.assign(this.#field("immediate").signExtend(32));
      this.decoded.alu.shamt.assign(this.#field("shamt"));
      this.decoded.alu.msb.assign(this.#field("rd"));
      this.#choose(PATTERNS, ["opcode", "funct", "rt", "rs", "shamt"]);
    });
  }

  #field(name: FieldName): Signal {
    const { low, width }: { low: number; width: number } = FIELDS[name];
    return this.instruction.slice(low + width - 1, low);
  }

  /** Nested cases: on the opcode, and then on whichever field tells the remaining patterns apart. */
  #choose(patterns: readonly Pattern[], fields: readonly FieldName[]): void {
    const field = fields.find((name) => name in patterns[0].fixed);
    if (!field) {
      this.#apply(patterns[0].row);
      return;
    }
    const others = fields.filter((name) => name !== field);
    const cases = switchOn(this.#field(field));
    for (const code of new Set(patterns.map(({ fixed }) => fixed[field] as number))) {
      const matching = patterns.filter(({ fixed }) => fixed[field] === code);
      cases.is(code, () => this.#choose(matching, others));
    }
    cases.otherwise(() => this.decoded.cause.assign(Cause.UnknownInstruction));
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
