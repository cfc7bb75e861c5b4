/** Assembles risc16 source text into a program. */
import { MEMORY_BYTES, Opcode, REGISTERS } from "../../../../modules/risc16/encoding.ts";
import { assemble } from "../../../assembler/assemble.ts";
import type { Cursor } from "../../../assembler/cursor.ts";
import { fail, quote } from "../../../assembler/diagnostics.ts";
import type { Dialect } from "../../../assembler/dialect.ts";
import { type Expression, expressionOf, inRange, parseExpression } from "../../../assembler/expression.ts";
import type { Program } from "../../../assembler/program.ts";
import type { Symbols } from "../../../assembler/symbols.ts";
import { startingAtZero, TEXT_BYTES } from "../layout.ts";
import { type Field, JUMP_REGION, ROWS, type Row } from "../table.ts";

/** The word at an address, once every label has its value. */
type Instruction = (address: number, symbols: Symbols) => number;

const REGISTER = /^\$?r(\d+)$/i;
const BY_NAME = new Map(ROWS.map((row) => [row.name.toLowerCase(), row]));
const SHORTHANDS = new Map<string, Instruction>([
  ["nop", () => 0],
  ["halt", (address) => (Opcode.JMP << 12) | ((address % JUMP_REGION) >> 1)],
]);

function isRegister(cursor: Cursor, ahead = 0): boolean {
  return REGISTER.test(cursor.peek(ahead)?.text ?? "");
}

function register(cursor: Cursor): Expression {
  if (!cursor.more() || !isRegister(cursor)) cursor.unexpected("a register");
  const token = cursor.next("a register");
  const index = Number(token.text.replace(/\D/g, ""));
  if (index >= REGISTERS) fail(token, `there is no register ${quote(token.text)}; they are R0 to R7`);
  return expressionOf(index, token);
}

function number(cursor: Cursor, symbols: Symbols): Expression {
  if (!cursor.more() || isRegister(cursor)) cursor.unexpected("a number or a label");
  cursor.take("#");
  return symbols.check(parseExpression(cursor));
}

/** The base and the offset, from `R2, 4`, `4(R2)`, `(R2)` or `4`. */
function memoryAddress(cursor: Cursor, symbols: Symbols): Expression[] {
  if (!cursor.more()) cursor.unexpected("an address such as 4(R2)");
  const zero = expressionOf(0, cursor.place);
  if (isRegister(cursor)) return [register(cursor), number(cursor, symbols)];
  const offset = cursor.peek()?.text === "(" && isRegister(cursor, 1) ? zero : number(cursor, symbols);
  if (!cursor.take("(")) return [zero, offset];
  const base = register(cursor);
  cursor.expect(")");
  return [base, offset];
}

function operandsOf(row: Row, cursor: Cursor, symbols: Symbols): Expression[] {
  if (row.addressesMemory) return [register(cursor), ...memoryAddress(cursor, symbols)];
  return row.fields.map(({ kind }) => (kind === "register" ? register(cursor) : number(cursor, symbols)));
}

/** What goes into a field, which may be negative. */
function fieldValue({ kind, bits }: Field, operand: Expression, address: number, symbols: Symbols): number {
  const { place } = operand;
  const value = symbols.value(operand);
  const half = 1 << (bits - 1);
  if (kind === "signed") return inRange(value, -half, half - 1, place, "the immediate");
  if (kind === "register" || kind === "unsigned")
    return inRange(value, 0, 2 * half - 1, place, "the immediate");
  if (value % 2 !== 0) fail(place, `instructions are 2 bytes apart, so this must be even, not ${value}`);
  if (kind === "target") {
    const first = address - (address % JUMP_REGION);
    return (
      (inRange(value, first, first + JUMP_REGION - 2, place, "the target of a jump from here") - first) / 2
    );
  }
  const offset = symbols.constant(operand) ?? value - address;
  if (offset < -half || offset >= half)
    fail(
      place,
      `a branch reaches ${-half} to ${half - 2} bytes from itself, not ${offset}; branch around a JMP`,
    );
  return offset;
}

function instructionOf({ opcode, mode = 0, fields }: Row, operands: readonly Expression[]): Instruction {
  return (address, symbols) =>
    fields.reduce(
      (word, field, i) => {
        const value = fieldValue(field, operands[i], address, symbols);
        return word | ((value & ((1 << field.bits) - 1)) << field.at);
      },
      (opcode << 12) | (mode << 11),
    );
}

const DIALECT: Dialect<Instruction> = {
  syntax: { comments: [";", "##", "# "], ignoreCase: true },
  wordBytes: 2,
  text: { base: 0, size: TEXT_BYTES },
  data: { base: 0, size: MEMORY_BYTES, start: 0 },
  mnemonics: new Set([...BY_NAME.keys(), ...SHORTHANDS.keys()]),
  parse(mnemonic, cursor, { symbols }) {
    const row = BY_NAME.get(mnemonic);
    return [
      row ? instructionOf(row, operandsOf(row, cursor, symbols)) : (SHORTHANDS.get(mnemonic) as Instruction),
    ];
  },
  rawWord: (value) => (_, symbols) =>
    inRange(symbols.value(value), -0x8000, 0xffff, value.place, "a word") & 0xffff,
  encode: (instruction, address, symbols) => instruction(address, symbols),
};

export function assembleRisc16(source: string, file = "program.asm"): Program {
  return startingAtZero(assemble(source, file, DIALECT));
}
