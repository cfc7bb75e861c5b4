/** Cuts Verilog into tokens. That is enough to find its modules and the files that it names, with no tool installed. */

export interface Token {
  readonly kind: "comment" | "string" | "directive" | "name" | "number" | "symbol";
  /** The token as it is written. */
  readonly text: string;
  readonly offset: number;
  readonly line: number;
}

const PATTERNS: readonly (readonly [Token["kind"], RegExp])[] = [
  ["comment", /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/],
  ["string", /"(?:\\[\s\S]|[^"\\\n])*"/],
  ["directive", /`\w+/],
  ["name", /[A-Za-z_$][\w$]*|\\\S+/],
  ["number", /\d[\d_]*|'[sS]?[bodhBODH]\s*[\w?]+/],
  ["symbol", /::|[^ \t-\r\uFEFF]/],
];
const TOKEN = new RegExp(PATTERNS.map(([, { source }]) => `(${source})`).join("|"), "gu");

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  let newline = text.indexOf("\n");
  for (const match of text.matchAll(TOKEN)) {
    for (; newline >= 0 && newline < match.index; line++) newline = text.indexOf("\n", newline + 1);
    const [kind] = PATTERNS[match.indexOf(match[0], 1) - 1];
    tokens.push({ kind, text: match[0], offset: match.index, line });
  }
  return tokens;
}

/** An escaped name is the same as the plain one. */
export function nameOf({ text }: Token): string {
  return text.startsWith("\\") ? text.slice(1) : text;
}

/** What a string token stands for. A backslash that starts no escape stays, as in a Windows path. */
export function stringOf({ text }: Token): string {
  return text.slice(1, -1).replace(/\\(["\\])/g, "$1");
}

/** The same lines and columns, with nothing in them. */
export function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}
