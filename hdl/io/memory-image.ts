/** Reads the text that Verilog's `$readmemh` and `$readmemb` take. */
import { InputError } from "./input-error.ts";

export interface ImageWord {
  /** The address, in words and not bytes. */
  readonly address: number;
  /** Bits written as x or z are 0 here, and 1 in `unknown`. */
  readonly value: bigint;
  readonly unknown: bigint;
  readonly line: number;
  readonly column: number;
}

export interface ImageFormat {
  /** The file's name, for messages. */
  readonly file: string;
  readonly radix: 2 | 16;
  /** The width of a word, in bits. */
  readonly width: number;
  /** Addresses from this one up are refused. */
  readonly depth?: number;
  /** Where the words before the first `@address` go; 0 unless given. */
  readonly start?: number;
}

const NOTATIONS = {
  2: { name: "binary", prefix: "0b", bits: 1, ones: "1", stray: /[^01xz?_]/iu },
  16: { name: "hexadecimal", prefix: "0x", bits: 4, ones: "f", stray: /[^\da-fxz?_]/iu },
} as const;

const UNKNOWN_DIGITS = /[xz?]/gi;

type Refuse = (message: string, offset?: number) => never;

function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

function parseAddress(token: string, refuse: Refuse): number {
  if (!/^@[\da-f][\da-f_]*$/i.test(token))
    refuse(`an address is @ and hexadecimal digits, such as @1f, not ${quoted(token)}`);
  const address = Number.parseInt(token.slice(1).replaceAll("_", ""), 16);
  return Number.isSafeInteger(address) ? address : refuse(`the address ${quoted(token)} is too large`);
}

function parseWord(token: string, { radix, width }: ImageFormat, refuse: Refuse): [bigint, bigint] {
  const { name, prefix, bits, ones, stray } = NOTATIONS[radix];
  const bad = stray.exec(token);
  if (bad) refuse(`${quoted(bad[0])} is not a ${name} digit`, bad.index);
  const digits = token.replaceAll("_", "");
  if (digits === "") refuse(`${quoted(token)} has no digits`);
  // To Verilog, 0x12 has an unknown digit in it. Nobody who writes it means that.
  if (radix === 16 && /^0x[\da-f]+$/i.test(digits))
    refuse(`write ${quoted(token)} without 0x: here, x is an unknown digit`);

  const value = BigInt(prefix + digits.replace(UNKNOWN_DIGITS, "0"));
  const unknown =
    digits.search(UNKNOWN_DIGITS) < 0
      ? 0n
      : BigInt(prefix + digits.replace(/[\da-f]/gi, "0").replace(UNKNOWN_DIGITS, ones));
  const wholeDigits = Math.ceil(width / bits) * bits;
  if (value >> BigInt(width) || unknown >> BigInt(wholeDigits))
    refuse(`${quoted(token)} does not fit in a word of ${width} bit${width === 1 ? "" : "s"}`);
  return [value, BigInt.asUintN(width, unknown)];
}

/** Gives the words in the file's order, so a later one replaces an earlier one at the same address. */
export function parseMemoryImage(text: string, format: ImageFormat): ImageWord[] {
  const { file, depth = Number.MAX_SAFE_INTEGER } = format;
  const words: ImageWord[] = [];
  let address = format.start ?? 0;
  let [line, lineStart, column] = [1, 0, 1];
  let comment: { line: number; column: number } | undefined;
  const refuse: Refuse = (message, offset = 0) => {
    throw new InputError(`${file}:${line}:${column + offset}: ${message}`);
  };

  const code = /\r\n?|\n|\/\/[^\r\n]*|\/\*|\/|@?[^\s/@]+|@/g;
  const insideComment = /\r\n?|\n|\*\//g;
  for (let at = 0; ; ) {
    const pattern = comment ? insideComment : code;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) break;
    const [token] = match;
    at = pattern.lastIndex;
    column = match.index - lineStart + 1;
    if (token[0] === "\r" || token[0] === "\n") [line, lineStart] = [line + 1, at];
    else if (comment) comment = undefined;
    else if (token === "/*") comment = { line, column };
    else if (token[0] === "@") address = parseAddress(token, refuse);
    else if (!token.startsWith("//")) {
      const [value, unknown] = parseWord(token, format, refuse);
      if (address >= depth) refuse(`this word would go to address ${address}, but the last is ${depth - 1}`);
      words.push({ address: address++, value, unknown, line, column });
    }
  }
  if (comment)
    throw new InputError(`${file}:${comment.line}:${comment.column}: this comment has no closing */`);
  return words;
}
