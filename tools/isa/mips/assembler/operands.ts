/** Reads an instruction's operands, and finds the form that they fit. */
import { didYouMean } from "../../../../hdl/io/index.ts";
import type { Cursor } from "../../../assembler/cursor.ts";
import { fail, type Place, quote } from "../../../assembler/diagnostics.ts";
import {
  type Expression,
  expressionOf,
  mapExpression,
  namesIn,
  parseExpression,
} from "../../../assembler/expression.ts";
import type { Symbols } from "../../../assembler/symbols.ts";
import { REGISTER_NAMES, registerNumber, ZERO } from "../registers.ts";
import { type Emitter, highHalf, lowHalf } from "./emitter.ts";
import type { Value } from "./instruction.ts";

export interface Address {
  readonly offset: Value;
  readonly base: number;
}

/** What a form can ask for, and what it then gets. */
interface Kinds {
  register: number;
  value: Value;
  label: Value;
  "register or value": number | Value;
  address: Address;
}

type Kind = keyof Kinds;
type Given<K extends readonly Kind[]> = { -readonly [N in keyof K]: Kinds[K[N]] };

export interface Form {
  readonly kinds: readonly Kind[];
  readonly expand: (out: Emitter, ...operands: never) => void;
}

export function form<const K extends readonly Kind[]>(
  kinds: K,
  expand: (out: Emitter, ...operands: Given<K>) => void,
): Form {
  return { kinds, expand };
}

/** An operand as written, with each kind that it can serve as. */
type Operand = Partial<Kinds> & { readonly place: Place };

const HALVES = new Map([
  ["%hi", highHalf],
  ["%lo", lowHalf],
]);

function registerAhead(cursor: Cursor, ahead: number): number | undefined {
  const token = cursor.peek(ahead);
  return token?.kind === "name" ? registerNumber(token.text) : undefined;
}

function checkNames(expression: Expression, symbols: Symbols): void {
  for (const name of namesIn(expression)) {
    const { text } = name;
    if (symbols.has(text)) continue;
    if (/^\$f\d+$/i.test(text))
      fail(name, `${text} is a floating-point register; floating point is not supported`);
    if (registerNumber(text) !== undefined)
      fail(name, "a register cannot be part of an expression; an address is written as 4($t0)");
    if (text.startsWith("$"))
      fail(name, `unknown register ${quote(text)}${didYouMean(text, REGISTER_NAMES)}`);
    if (registerNumber(`$${text}`) !== undefined)
      fail(name, `a register starts with $; did you mean "$${text}"?`);
  }
  symbols.check(expression);
}

function readValue(cursor: Cursor, symbols: Symbols): Value {
  const half = HALVES.get(cursor.peek()?.text ?? "");
  if (half) cursor.next("%hi or %lo");
  const written = parseExpression(cursor);
  checkNames(written, symbols);
  const expression = half ? mapExpression(written, half) : written;
  const constant = symbols.constant(expression);
  const { place, steps } = expression;
  return {
    place,
    steps,
    constant: constant === undefined ? undefined : constant | 0,
    short: half !== undefined,
  };
}

function readBase(cursor: Cursor, symbols: Symbols): number {
  cursor.expect("(");
  const base = registerAhead(cursor, 0);
  if (base === undefined) fail(readValue(cursor, symbols).place, "expected a register in the parentheses");
  cursor.next("a register");
  cursor.expect(")");
  return base;
}

function readOperand(cursor: Cursor, symbols: Symbols): Operand {
  const { place } = cursor;
  const register = registerAhead(cursor, 0);
  if (register !== undefined) {
    cursor.next("a register");
    const next = cursor.peek();
    if (next?.text === "(" && !next.spaced)
      fail(place, "an offset is a number or a label, not a register; add the two registers first");
    return { place, register, "register or value": register };
  }
  const baseAhead = (): boolean => cursor.peek()?.text === "(" && registerAhead(cursor, 1) !== undefined;
  const value = baseAhead() ? { ...expressionOf(0, place), constant: 0 } : readValue(cursor, symbols);
  const adjacent = cursor.peek()?.text === "(";
  if (adjacent || (cursor.more() && baseAhead()))
    return { place, address: { offset: value, base: readBase(cursor, symbols) } };
  return { place, value, label: value, "register or value": value, address: { offset: value, base: ZERO } };
}

/** For an operand of the wrong kind, by the mnemonic. */
const ALTERNATIVES: Readonly<Record<string, string>> = {
  li: "move",
  la: "move",
  move: "li",
  addi: "add",
  addiu: "addu",
  subi: "sub",
  andi: "and",
  ori: "or",
  xori: "xor",
  slti: "slt",
  sltiu: "sltu",
};

function refuse(
  mnemonic: string,
  forms: readonly Form[],
  operands: readonly Operand[],
  cursor: Cursor,
): never {
  const { kinds } = forms.find((candidate) => candidate.kinds.length === operands.length) ?? {};
  if (!kinds) {
    const usages = new Set(
      forms.map((candidate) => `"${`${mnemonic} ${candidate.kinds.join(", ")}`.trim()}"`),
    );
    const most = Math.max(...forms.map((candidate) => candidate.kinds.length));
    return fail(
      operands[most]?.place ?? cursor.head,
      `wrong number of operands; write ${[...usages].join(" or ")}`,
    );
  }
  const index = kinds.findIndex((kind, at) => operands[at][kind] === undefined);
  const { place, register, value } = operands[index];
  const kind = kinds[index];
  let hint = "";
  if (kind === "address" && register !== undefined) hint = `; did you mean "(${REGISTER_NAMES[register]})"?`;
  else if (index === kinds.length - 1 && mnemonic in ALTERNATIVES && (value || register !== undefined))
    hint = `; did you mean "${ALTERNATIVES[mnemonic]}"?`;
  return fail(place, `${mnemonic} needs ${kind === "address" ? "an" : "a"} ${kind} here${hint}`);
}

/** Emits the first of the forms that the operands fit. */
export function expand(
  mnemonic: string,
  forms: readonly Form[],
  cursor: Cursor,
  symbols: Symbols,
  out: Emitter,
): void {
  const operands: Operand[] = [];
  while (cursor.more()) operands.push(readOperand(cursor, symbols));
  const fitting = forms.find(
    ({ kinds }) =>
      kinds.length === operands.length && kinds.every((kind, at) => operands[at][kind] !== undefined),
  );
  if (!fitting) refuse(mnemonic, forms, operands, cursor);
  fitting.expand(out, ...(fitting.kinds.map((kind, at) => operands[at][kind]) as never));
}
