/** Source text to lines of tokens. */
import { type Place, quote } from "./diagnostics.ts";

/** What differs between assembly languages at the level of characters. */
export interface Syntax {
  /** What starts a comment that runs to the end of the line. `//` and C's block comments always work. */
  readonly comments: readonly string[];
  /** Separates statements on one line. */
  readonly separator?: string;
  /** Names that would otherwise fall apart, such as `EX-OR`. Any letter case matches. */
  readonly oddNames?: readonly string[];
  /** Whether `Loop` and `loop` are one label. */
  readonly ignoreCase?: boolean;
}

/** A `bad` token is an error only once something uses it. */
export type Token = Place & {
  readonly text: string;
  /** Whether white space comes before it. */
  readonly spaced: boolean;
} & Meaning;

type Meaning =
  | { readonly kind: "name" | "punctuation" }
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "string"; readonly bytes: Uint8Array }
  | { readonly kind: "bad"; readonly problem: string };

const SPACE = /\s*/y;
/** `%` starts a macro's parameter, so the remainder operator needs a space after it. */
const NAME = /(?:%(?=\w)|[\p{L}_.$])[\p{L}\p{M}\d_.$]*/iuy;
const REAL = /(?:(?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?|\d+e[-+]?\d+)(?![\w.])/iy;
const NUMBER = /\d[\w.]*/y;
const CHARACTER = /'(?:\\(?:x[\da-f]{1,2}|[0-7]{1,3}|.)|.)'/iuy;
const PUNCTUATION = /<<|>>|[-+*/%&|^~()[\],:=#\u2212\u2013]/y;
const ESCAPE = /(\\(?:x[\da-fA-F]{1,2}|[0-7]{1,3}|.))/u;
const ESCAPES: Readonly<Record<string, number>> = {
  n: 10,
  t: 9,
  r: 13,
  b: 8,
  f: 12,
  "\\": 92,
  '"': 34,
  "'": 39,
};

const bad = (problem: string): Meaning => ({ kind: "bad", problem });

/** Every token gets the same fields. Spreading objects instead would take most of the assembler's time. */
export function makeToken(
  meaning: Meaning,
  text: string,
  spaced: boolean,
  place: Place,
  call = place.call,
): Token {
  const { kind, value, bytes, problem } = meaning as Record<string, unknown>;
  return {
    source: place.source,
    column: place.column,
    call,
    text,
    spaced,
    kind,
    value,
    bytes,
    problem,
  } as Token;
}

function escapedByte(sequence: string): number | undefined {
  const code = sequence.slice(1);
  if (/^x./.test(code)) return Number.parseInt(code.slice(1), 16);
  return /^[0-7]/.test(code) ? Number.parseInt(code, 8) & 0xff : ESCAPES[code];
}

/** In UTF-8. A backslash that starts no known escape stays, as text art needs. */
function stringBytes(body: string): Uint8Array {
  return Buffer.concat(
    body.split(ESCAPE).map((part, index) => {
      const byte = index % 2 === 1 ? escapedByte(part) : undefined;
      return byte === undefined ? Buffer.from(part) : Uint8Array.of(byte);
    }),
  );
}

function number(text: string): Meaning {
  if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(text)) {
    const digits = /^([\da-f]+)h?$/i.exec(text)?.[1];
    return bad(`${quote(text)} is not a number${digits ? `; did you mean ${quote(`0x${digits}`)}?` : ""}`);
  }
  const value = Number(text);
  return value < 2 ** 32 ? { kind: "number", value } : bad(`${quote(text)} does not fit in 32 bits`);
}

function character(text: string): Meaning {
  const body = text.slice(1, -1);
  const value = body.length > 1 && body[0] === "\\" ? escapedByte(body) : body.codePointAt(0);
  return value === undefined ? bad(`unknown escape ${body}`) : { kind: "number", value };
}

function match(pattern: RegExp, line: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(line)?.[0];
}

function string(line: string, at: number): [string, Meaning] {
  let end = at + 1;
  while (end < line.length && line[end] !== '"') end += line[end] === "\\" ? 2 : 1;
  if (end >= line.length) return [line.slice(at), bad('this string has no closing "')];
  return [line.slice(at, end + 1), { kind: "string", bytes: stringBytes(line.slice(at + 1, end)) }];
}

function unexpectedCharacter(text: string): Meaning {
  if (/[“”„‘’]/.test(text)) return bad(`${text} is a typographic quote; type a straight one, " or '`);
  if (text === "'") return bad(`single quotes hold one character, as in 'a'; a string needs double quotes`);
  return bad(`unexpected character ${quote(text)}`);
}

function scan(line: string, at: number, { oddNames }: Syntax): [string, Meaning] {
  const odd = oddNames?.find((name) => line.slice(at, at + name.length).toLowerCase() === name.toLowerCase());
  if (odd) return [line.slice(at, at + odd.length), { kind: "name" }];
  if (line[at] === '"') return string(line, at);
  let text = match(REAL, line, at);
  // A real number is an error everywhere but in `parseReal`, which reads the token's text.
  if (text) return [text, bad(`${quote(text)} is a floating-point number, and an integer is needed here`)];
  text = match(NAME, line, at);
  if (text) return [text, { kind: "name" }];
  text = match(PUNCTUATION, line, at);
  // Text pasted from a PDF has a minus sign or a dash for its hyphens.
  if (text) return [text > "\x7f" ? "-" : text, { kind: "punctuation" }];
  text = match(NUMBER, line, at);
  if (text) return [text, number(text)];
  text = match(CHARACTER, line, at);
  if (text) return [text, character(text)];
  text = String.fromCodePoint(line.codePointAt(at) ?? 0);
  return [text, unexpectedCharacter(text)];
}

/** The tokens of each statement that has any. `count` is told of every token, so that it can refuse too many. */
export function* tokenize(
  text: string,
  file: string,
  syntax: Syntax,
  count: (token: Token) => void,
  warn: (place: Place, message: string) => void,
): Generator<Token[]> {
  const comments = ["//", ...syntax.comments];
  let openComment: Place | undefined;
  for (let start = 0, number = 1; start < text.length; number++) {
    const newline = text.indexOf("\n", start);
    const line = text.slice(start, newline < 0 ? text.length : newline);
    start += line.length + 1;
    const source = { file, line: number, text: line };
    let tokens: Token[] = [];
    for (let at = 0, lastEnd = -1; at < line.length; ) {
      if (openComment) {
        const close = line.indexOf("*/", at);
        const inner = line.indexOf("/*", at);
        if (inner >= 0 && (close < 0 || inner + 1 < close)) {
          const opened = `the comment that opens on line ${openComment.source.line}`;
          warn({ source, column: inner + 1 }, `this /* is inside ${opened}; is a */ missing there?`);
        }
        if (close < 0) break;
        [at, openComment] = [close + 2, undefined];
      }
      at += match(SPACE, line, at)?.length ?? 0;
      if (at >= line.length || comments.some((marker) => line.startsWith(marker, at))) break;
      if (line.startsWith("/*", at)) [openComment, at] = [{ source, column: at + 1 }, at + 2];
      else if (line[at] === syntax.separator) {
        if (tokens.length > 0) yield tokens;
        [tokens, at] = [[], at + 1];
      } else {
        const [word, meaning] = scan(line, at, syntax);
        const token = makeToken(meaning, word, at > lastEnd, { source, column: at + 1 });
        count(token);
        tokens.push(token);
        at += word.length;
        lastEnd = at;
      }
    }
    if (tokens.length > 0) yield tokens;
  }
  if (openComment) yield [makeToken(bad("this comment has no closing */"), "/*", true, openComment)];
}
