/** Reads one statement's tokens from left to right. */
import { fail, type Place, quote } from "./diagnostics.ts";
import type { Token } from "./lexer.ts";

export class Cursor {
  private at = 0;

  /** `head` is the mnemonic or directive before the tokens. */
  constructor(
    readonly head: Token,
    private readonly tokens: readonly Token[],
  ) {}

  /** The next token's place, or the place just after the last. */
  get place(): Place {
    const { source, column, text, call } = this.tokens.at(-1) ?? this.head;
    return this.peek() ?? { source, column: column + text.length, call };
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.at + ahead];
  }

  /** The next token, whatever it is. `wanted` is for the message when there is none. */
  next(wanted: string): Token {
    const token = this.peek();
    if (!token || token.kind === "bad") return this.unexpected(wanted);
    this.at++;
    return token;
  }

  /** Passes the next token if it is `text`. */
  take(text: string): boolean {
    const found = this.peek()?.text === text;
    if (found) this.at++;
    return found;
  }

  /** Passes the rest of the statement, and gives it as it was written, without spaces. */
  rest(): string {
    const text = this.tokens
      .slice(this.at)
      .map((token) => token.text)
      .join("");
    this.at = this.tokens.length;
    return text;
  }

  expect(text: string): void {
    if (!this.take(text)) this.unexpected(quote(text));
  }

  name(wanted: string): Token {
    return this.peek()?.kind === "name" ? this.next(wanted) : this.unexpected(wanted);
  }

  /** Whether another operand follows. Commas are passed over: missing and extra ones mean nothing. */
  more(): boolean {
    while (this.take(","));
    return this.peek() !== undefined;
  }

  end(): void {
    if (this.more()) this.unexpected("the end of the line");
  }

  unexpected(wanted: string): never {
    const token = this.peek();
    if (token?.kind === "bad") return fail(token, token.problem);
    return fail(this.place, `expected ${wanted}${token ? `, not ${quote(token.text)}` : ""}`);
  }
}

/** In `1 -2`, with no comma, the sign starts a new operand. In `1 - 2` and `1-2` it does not. */
export function startsSignedOperand(sign: Token | undefined, after: Token | undefined): boolean {
  return (sign?.text === "-" || sign?.text === "+") && sign.spaced && after?.spaced === false;
}
