/** The ways to write each instruction of the table: as the table has it, and as MARS and SPIM stretch it. */
import { Unit } from "../../../../modules/mips/control.ts";
import { DECODE_TABLE } from "../../../../modules/mips/decode-table.ts";
import { ENCODINGS, type Mnemonic } from "../../../../modules/mips/encoding.ts";
import { fail } from "../../../assembler/diagnostics.ts";
import { inRange } from "../../../assembler/expression.ts";
import { RA } from "../registers.ts";
import { type Emitter, mapValue } from "./emitter.ts";
import type { Argument, Value } from "./instruction.ts";
import { type Form, form } from "./operands.ts";

export type Operation<B> = (out: Emitter, rd: number, rs: number, operand: B) => void;

/** `op d, a, b`, and `op d, b` for `op d, d, b`. `b` is a register or a value. */
export function threeOrTwo(operation: Operation<number | Value>): Form[] {
  return [
    form(["register", "register", "register or value"], operation),
    form(["register", "register or value"], (out, rd, operand) => operation(out, rd, rd, operand)),
  ];
}

/** The form of an operation whose last operand must be an immediate. */
export function withImmediate(operation: Operation<Value>): Form[] {
  return [
    form(["register", "register", "value"], operation),
    form(["register", "value"], (out, rd, value) => operation(out, rd, rd, value)),
  ];
}

const IMMEDIATE_TWINS: { readonly [M in Mnemonic]?: Mnemonic } = {
  add: "addi",
  addu: "addiu",
  slt: "slti",
  sltu: "sltiu",
  and: "andi",
  or: "ori",
  xor: "xori",
};

const VARIABLE_TWINS: { readonly [M in Mnemonic]?: Mnemonic } = {
  sll: "sllv",
  srl: "srlv",
  sra: "srav",
  rotr: "rotrv",
};

function keyOf(twins: typeof IMMEDIATE_TWINS, twin: Mnemonic): Mnemonic | undefined {
  return (Object.keys(twins) as Mnemonic[]).find((key) => twins[key] === twin);
}

/** A three-register instruction, or its twin if the operand is a value that fits. */
export function arithmetic(mnemonic: Mnemonic): Operation<number | Value> {
  const subtracts = mnemonic === "sub" || mnemonic === "subu";
  const twin = subtracts ? IMMEDIATE_TWINS[mnemonic === "sub" ? "add" : "addu"] : IMMEDIATE_TWINS[mnemonic];
  return (out, rd, rs, operand) => {
    if (twin && typeof operand === "object") {
      const value = subtracts ? mapValue(operand, (known) => -known) : operand;
      if (out.fits(value, DECODE_TABLE[twin].immediate)) return out.emit(twin, rd, rs, value);
    }
    return out.emit(mnemonic, rd, rs, out.register(operand, rs));
  };
}

export function shift(fixed: Mnemonic): Operation<number | Value> {
  const variable = VARIABLE_TWINS[fixed] ?? fixed;
  return (out, rd, rt, distance) =>
    out.emit(typeof distance === "number" ? variable : fixed, rd, rt, distance);
}

function code(value: Value, bits: number): number {
  return inRange(
    value.constant ?? fail(value.place, "a code must be a number"),
    0,
    2 ** bits - 1,
    value.place,
    "the code",
  );
}

/** The form of an instruction whose operands are exactly those of the encoding table. */
function plain(mnemonic: Mnemonic): Form {
  const kinds = ENCODINGS[mnemonic].operands.map((syntax) => {
    if (syntax === "branch" || syntax === "jump") return "label";
    return ["rs", "rt", "rd", "rdAndRt"].includes(syntax) ? "register" : "value";
  });
  return form(kinds, (out, ...args) => out.emit(mnemonic, ...(args as Argument[])));
}

const linkThrough = form(["register"], (out, rs) => out.emit("jalr", RA, rs));

const EXTRA_FORMS: { readonly [M in Mnemonic]?: Form[] } = {
  j: [plain("jr")],
  jal: [linkThrough, plain("jalr")],
  jr: [plain("j")],
  jalr: [linkThrough, plain("jal")],
  break: [form(["value"], (out, value) => out.emitWithCode(code(value, 10) << 16, "break"))],
  sync: [form(["value"], (out, value) => out.emitWithCode(code(value, 5) << 6, "sync"))],
};

export function machineForms(mnemonic: Mnemonic): Form[] {
  const { unit, dest } = DECODE_TABLE[mnemonic];
  switch (ENCODINGS[mnemonic].operands.join()) {
    case "rd,rs,rt":
      return threeOrTwo(arithmetic(mnemonic));
    case "rt,rs,signed":
    case "rt,rs,unsigned":
      return withImmediate(arithmetic(keyOf(IMMEDIATE_TWINS, mnemonic) ?? mnemonic));
    case "rd,rt,shamt":
    case "rd,rt,rs":
      return threeOrTwo(shift(keyOf(VARIABLE_TWINS, mnemonic) ?? mnemonic));
    case "rs,rt,branch":
      return [
        form(["register", "register or value", "label"], (out, rs, operand, target) =>
          out.emit(mnemonic, rs, out.register(operand, rs), target),
        ),
      ];
    case "rs,rt": {
      const two = form(["register", "register or value"], (out, rs, operand) =>
        out.emit(mnemonic, rs, out.register(operand, rs)),
      );
      const withCode = form(["register", "register", "value"], (out, rs, rt, value) =>
        out.emitWithCode(code(value, 10) << 6, mnemonic, rs, rt),
      );
      return unit === Unit.Multiply || unit === Unit.Divide ? [two] : [two, withCode];
    }
    case "rt,address": {
      const readsData = !dest || DECODE_TABLE[mnemonic].reads?.includes("rt");
      return [
        form(["register", "address"], (out, rt, address) =>
          out.emit(mnemonic, rt, ...out.access(address, ...(readsData ? [rt] : []))),
        ),
      ];
    }
    case "hint,address":
      return [
        form(["value", "address"], (out, hint, address) => out.emit(mnemonic, hint, ...out.access(address))),
      ];
    default:
      return [plain(mnemonic), ...(EXTRA_FORMS[mnemonic] ?? [])];
  }
}
