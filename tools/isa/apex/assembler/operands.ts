/** Registers and literals, in all the ways that people write them. */
import { F0, X } from "../../../../modules/apex/encoding.ts";
import type { Cursor } from "../../../assembler/cursor.ts";
import { fail, type Place, quote } from "../../../assembler/diagnostics.ts";
import { type Expression, expressionOf, parseExpression } from "../../../assembler/expression.ts";
import type { Symbols } from "../../../assembler/symbols.ts";
import { wordOf } from "../float.ts";
import { isFloatRegister, SYSTEM_NAMES } from "../registers.ts";

const REGISTER = /^(?:([rf])(\d+)|x)$/i;
const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const NAMED_FLOATS = new Map([
  ["inf", Number.POSITIVE_INFINITY],
  ["infinity", Number.POSITIVE_INFINITY],
  ["nan", Number.NaN],
]);

export class Operands {
  constructor(
    private readonly cursor: Cursor,
    private readonly symbols: Symbols,
  ) {}

  /** The mnemonic's place. */
  get head(): Place {
    return this.cursor.head;
  }

  registerIsNext(): boolean {
    return this.cursor.more() && REGISTER.test(this.cursor.peek()?.text ?? "");
  }

  /** R0 to R31, F0 to F7 or X. */
  anyRegister(): number {
    const { cursor } = this;
    if (!this.registerIsNext()) cursor.unexpected("a register");
    const token = cursor.next("a register");
    const [, bank, digits] = REGISTER.exec(token.text.toUpperCase()) ?? [];
    if (!bank) return X;
    const [first, count] = bank === "R" ? [0, F0] : [F0, X - F0];
    if (Number(digits) >= count) {
      fail(token, `there is no register ${quote(token.text)}; they are ${bank}0 to ${bank}${count - 1}`);
    }
    return first + Number(digits);
  }

  /** R0 to R31 or X. `hint` is for someone who wrote a floating-point register. */
  integerRegister(hint = ""): number {
    this.cursor.more();
    const { place } = this.cursor;
    const register = this.anyRegister();
    if (isFloatRegister(register)) fail(place, `this operand must be an integer register${hint}`);
    return register;
  }

  /** One of `allowed`, by its name. */
  systemRegister(allowed: readonly number[]): number {
    const { cursor } = this;
    const names = allowed.map((number) => SYSTEM_NAMES[number]);
    cursor.more();
    if (!names.includes(cursor.peek()?.text.toUpperCase() ?? ""))
      cursor.unexpected(`one of ${names.join(", ")}`);
    return SYSTEM_NAMES.indexOf(cursor.next("a system register").text.toUpperCase());
  }

  /** A number, a label or an expression, with or without `#`. */
  literal(): Expression {
    this.#startLiteral();
    const digits = this.cursor.peek(this.cursor.peek()?.text === "-" ? 1 : 0);
    if (digits && /^\d+\.\d*$/.test(digits.text)) {
      fail(digits, `${quote(digits.text)} is not a whole number; a fraction can go into F0 to F7`);
    }
    return this.symbols.check(parseExpression(this.cursor));
  }

  registerOrLiteral(): number | Expression {
    if (!this.cursor.more()) this.cursor.unexpected("a register, or a literal such as #4");
    return this.registerIsNext() ? this.integerRegister() : this.literal();
  }

  /** A decimal number as a binary32 word. Hexadecimal gives the word itself. */
  floatLiteral(): Expression {
    const { cursor } = this;
    this.#startLiteral();
    const { place } = cursor;
    const texts = [0, 1, 2, 3].map((ahead) => cursor.peek(ahead)?.text ?? "");
    const signs = texts[0] === "-" || texts[0] === "+" ? 1 : 0;
    // The lexer cuts 1.5e-3 at the minus.
    const length = signs + (/^[\d.]+e$/i.test(texts[signs]) ? 3 : 1);
    const text = texts.slice(signs, length).join("");
    const magnitude = DECIMAL.test(text) ? Number(text) : NAMED_FLOATS.get(text.toLowerCase());
    if (/^0x/i.test(texts[0])) return this.symbols.check(parseExpression(cursor));
    if (magnitude === undefined) return cursor.unexpected("a float such as #1.5");
    if (DECIMAL.test(text) && !Number.isFinite(Math.fround(magnitude))) {
      fail(place, `${quote(text)} is too large for a 32-bit float`);
    }
    for (const part of texts.slice(0, length)) cursor.take(part);
    return expressionOf(wordOf(texts[0] === "-" ? -magnitude : magnitude), place);
  }

  #startLiteral(): void {
    const { cursor } = this;
    if (!cursor.more() || this.registerIsNext()) cursor.unexpected("a literal such as #4");
    cursor.take("#");
  }
}
