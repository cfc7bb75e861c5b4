/** Reads an instruction's operands, and finds the form that they fit. */
import { didYouMean } from "../../../../hdl/io/index.ts";
import type { Cursor } from "../../../assembler/cursor.ts";
import { fail, type Place, quote } from "../../../assembler/diagnostics.ts";
import {
  type Expression,
  expressionOf,
  namesIn,
  parseExpression,
  parseReal,
} from "../../../assembler/expression.ts";
import type { Symbols } from "../../../assembler/symbols.ts";
import { floatRegisterNumber, REGISTER_NAMES, registerNumber, ZERO } from "../registers.ts";
import type { Emitter } from "./emitter.ts";
import type { Value } from "./instruction.ts";
import { type MipsReading, RELOCATIONS } from "./relocations.ts";

export interface Address {
  readonly offset: Value;
  readonly base: number;
}

export type Indexed = [index: number, base: number];

/** What a form can ask for, and what it then gets. */
interface Kinds {
  register: number;
  value: Value;
  label: Value;
  "register or value": number | Value;
  address: Address;
  "floating-point register": number;
  "register of coprocessor 1": number;
  "control register": number | Value;
  "condition code": number | Value;
  "floating-point number": number;
  "index(base)": Indexed;
}

export type Kind = keyof Kinds;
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

function registerAhead(cursor: Cursor, ahead: number): number | undefined {
  const token = cursor.peek(ahead);
  return token?.kind === "name" ? registerNumber(token.text) : undefined;
}

const CONTROL_REGISTERS: Readonly<Record<string, number>> = {
  $badvaddr: 8,
  $vaddr: 8,
  $count: 9,
  $compare: 11,
  $status: 12,
  $cause: 13,
  $epc: 14,
};

/** Refuses names that can only be misspelt registers. */
function checkNames(expression: Expression, symbols: Symbols): void {
  for (const name of namesIn(expression)) {
    const { text } = name;
    if (symbols.has(text)) continue;
    if ((registerNumber(text) ?? floatRegisterNumber(text)) !== undefined)
      fail(name, "a register cannot be part of an expression; an address is written as 4($t0)");
    const control = CONTROL_REGISTERS[text.toLowerCase()];
    if (control) fail(name, `coprocessor 0's registers go by number; write $${control}`);
    if (text.startsWith("$"))
      fail(name, `unknown register ${quote(text)}${didYouMean(text, REGISTER_NAMES)}`);
  }
}

/** Refuses an undefined name in a place where no label can be meant. */
function checkDefined(expression: Expression, symbols: Symbols): void {
  for (const name of namesIn(expression))
    if (!symbols.has(name.text) && registerNumber(`$${name.text}`) !== undefined)
      fail(name, `a register starts with $; did you mean "$${name.text}"?`);
  symbols.check(expression);
}

function readValue(cursor: Cursor, reading: MipsReading): Value {
  const { symbols } = reading;
  const relocation = RELOCATIONS.get(cursor.peek()?.text ?? "");
  if (relocation) cursor.next("a relocation");
  const written = parseExpression(cursor);
  checkNames(written, symbols);
  const known = symbols.knows(written);
  const { place, steps } = relocation && known ? relocation(written, reading) : written;
  const constant = known ? symbols.constant({ place, steps }) : undefined;
  return {
    place,
    steps,
    constant: constant === undefined ? undefined : constant | 0,
    short: relocation !== undefined,
  };
}

function readBase(cursor: Cursor, reading: MipsReading): number {
  cursor.expect("(");
  const base = registerAhead(cursor, 0);
  if (base === undefined) {
    const value = readValue(cursor, reading);
    checkDefined(value, reading.symbols);
    fail(value.place, "expected a register in the parentheses");
  }
  cursor.next("a register");
  cursor.expect(")");
  return base;
}

function readOperand(cursor: Cursor, reading: MipsReading, wanted: ReadonlySet<Kind>): Operand {
  const { place } = cursor;
  const text = cursor.peek()?.text ?? "";
  const register = registerAhead(cursor, 0);
  if (register !== undefined) {
    cursor.next("a register");
    const next = cursor.peek();
    if (next?.text !== "(" || next.spaced)
      return {
        place,
        register,
        "register or value": register,
        "control register": register,
        "register of coprocessor 1": register,
      };
    if (!wanted.has("index(base)"))
      fail(place, "an offset is a number or a label, not a register; add the two registers first");
    return { place, "index(base)": [register, readBase(cursor, reading)] };
  }
  const float = floatRegisterNumber(text);
  if (float !== undefined && cursor.take(text))
    return {
      place,
      "floating-point register": float,
      "register of coprocessor 1": float,
      "control register": float,
    };
  if (/^\$fcc[0-7]$/.test(text) && cursor.take(text)) return { place, "condition code": Number(text.at(-1)) };
  const real = wanted.has("floating-point number") ? parseReal(cursor) : undefined;
  if (real !== undefined) return { place, "floating-point number": real };
  const baseAhead = (): boolean => cursor.peek()?.text === "(" && registerAhead(cursor, 1) !== undefined;
  const value = baseAhead() ? { ...expressionOf(0, place), constant: 0 } : readValue(cursor, reading);
  const adjacent = cursor.peek()?.text === "(";
  if (adjacent || (cursor.more() && baseAhead()))
    return { place, address: { offset: value, base: readBase(cursor, reading) } };
  const number = value.constant === undefined ? undefined : value;
  return {
    place,
    value,
    label: value,
    "register or value": value,
    address: { offset: value, base: ZERO },
    "control register": number,
    "condition code": number,
    "floating-point number": value.constant,
  };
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

const FLOAT_TWINS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(["add", "sub", "mul", "div", "abs", "neg", "li"].map((name) => [name, `${name}.s`])),
  ...{ move: "mov.s", lw: "l.s", sw: "s.s", ld: "l.d", sd: "s.d" },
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
  else if (/^m[ft]c1/.test(mnemonic) && index === 0 && operands[1].register !== undefined)
    hint = "; the general register comes first, in both directions";
  else if (kind.startsWith("register") && operands[index]["floating-point register"] !== undefined)
    hint = `, not a floating-point one${FLOAT_TWINS[mnemonic] ? `; did you mean "${FLOAT_TWINS[mnemonic]}"?` : ""}`;
  else if (kind === "floating-point register" && operands[index]["floating-point number"] !== undefined)
    hint = "; load the number into one with li.s or li.d";
  else if (index === kinds.length - 1 && mnemonic in ALTERNATIVES && (value || register !== undefined))
    hint = `; did you mean "${ALTERNATIVES[mnemonic]}"?`;
  return fail(place, `${mnemonic} needs ${/^[ai]/.test(kind) ? "an" : "a"} ${kind} here${hint}`);
}

/** Emits the first of the forms that the operands fit. Gives their shape, a letter each: `rrv` for two registers and a value. */
export function expand(
  mnemonic: string,
  forms: readonly Form[],
  cursor: Cursor,
  reading: MipsReading,
  out: Emitter,
): string {
  const operands: Operand[] = [];
  const wanted = new Set(forms.flatMap(({ kinds }) => kinds));
  // A line that starts with a floating-point register has a better error than that its number is no integer.
  if (
    floatRegisterNumber(cursor.peek()?.text ?? "") !== undefined &&
    !wanted.has("address") &&
    !wanted.has("condition code")
  )
    wanted.add("floating-point number");
  while (cursor.more()) operands.push(readOperand(cursor, reading, wanted));
  const fitting = forms.find(
    ({ kinds }) =>
      kinds.length === operands.length && kinds.every((kind, at) => operands[at][kind] !== undefined),
  );
  // As in SPIM, an undefined label matters only when its instruction runs.
  for (const [at, { value }] of operands.entries())
    if (value && !value.short && !["label", "address"].includes(fitting?.kinds[at] ?? ""))
      checkDefined(value, reading.symbols);
  if (!fitting) refuse(mnemonic, forms, operands, cursor);
  fitting.expand(out, ...(fitting.kinds.map((kind, at) => operands[at][kind]) as never));
  return operands.map(({ register, value }) => (register !== undefined ? "r" : value ? "v" : "a")).join("");
}
