/** `.macro name (%a, %b)` … `.end_macro`: overloaded by the number of parameters, with labels local to a call. */
import { startsSignedOperand } from "./cursor.ts";
import { fail, quote } from "./diagnostics.ts";
import { makeToken, type Token } from "./lexer.ts";
import { HIDDEN } from "./symbols.ts";

export interface Macro {
  readonly name: Token;
  readonly parameters: readonly string[];
  readonly body: Token[][];
}

/** MARS lets `.data:` pass as the directive, and many programs have it. */
const TAKES_A_COLON = /^\.(k?data|k?text|globl|word|half|byte|float|double|asciiz?|space)$/i;

/** `1:` is a label too, but `0:10` is ten zeros. */
function isLabel(tokens: readonly Token[], at: number): boolean {
  if (tokens[at + 1]?.text !== ":") return false;
  const next = tokens[at + 2];
  return (
    tokens[at].kind === "name" ||
    (/^\d+$/.test(tokens[at].text) && (!next || (next.kind === "name" && next.spaced)))
  );
}

/** A line's leading `name:` labels, and the rest. */
export function splitLabels(tokens: readonly Token[]): [labels: Token[], rest: Token[]] {
  const labels: Token[] = [];
  let at = 0;
  for (; isLabel(tokens, at); at += 2) {
    if (TAKES_A_COLON.test(tokens[at].text)) return [labels, [tokens[at], ...tokens.slice(at + 2)]];
    labels.push(tokens[at]);
  }
  while (tokens[at]?.text === ",") at++;
  return [labels, tokens.slice(at)];
}

function withoutParentheses(tokens: readonly Token[]): readonly Token[] {
  let depth = 0;
  const close = tokens.findIndex(({ text }) => {
    depth += Number(text === "(") - Number(text === ")");
    return depth === 0;
  });
  return tokens[0]?.text === "(" && close === tokens.length - 1 ? tokens.slice(1, -1) : tokens;
}

/** Arguments are separated by commas or spaces, and may stand in parentheses. */
export function splitArguments(written: readonly Token[]): Token[][] {
  const tokens = withoutParentheses(written);
  const groups: Token[][] = [[]];
  let depth = 0;
  tokens.forEach((token, index) => {
    const before = groups[groups.length - 1].at(-1);
    const afterValue = before !== undefined && (before.kind !== "punctuation" || before.text === ")");
    const startsValue = token.kind !== "punctuation" || startsSignedOperand(token, tokens[index + 1]);
    if (depth === 0 && (token.text === "," || (afterValue && startsValue))) groups.push([]);
    if (depth > 0 || token.text !== ",") groups[groups.length - 1].push(token);
    depth += Number(token.text === "(") - Number(token.text === ")");
  });
  return groups.filter((group) => group.length > 0);
}

/** Starts a macro's definition, from the tokens after `.macro`. */
export function startMacro(directive: Token, [name, ...rest]: readonly Token[]): Macro {
  if (name?.kind !== "name") fail(name ?? directive, "expected the macro's name after .macro");
  const parameters = rest.filter(({ text }) => !["(", ")", ","].includes(text));
  for (const parameter of parameters)
    if (parameter.kind !== "name")
      fail(parameter, `expected a parameter such as %value, not ${quote(parameter.text)}`);
  return { name, parameters: parameters.map(({ text }) => text), body: [] };
}

/** The body for one call. `serial` makes its labels unique. */
export function* expandMacro(
  { parameters, body }: Macro,
  call: Token,
  values: readonly Token[][],
  serial: number,
  count: (token: Token) => void,
): Generator<Token[]> {
  const labels = body.flatMap((line) => splitLabels(line)[0]).filter(({ kind }) => kind === "name");
  const locals = new Set(labels.map(({ text }) => text));
  for (const line of body) {
    const tokens: Token[] = [];
    for (const token of line) {
      const text = locals.has(token.text) ? `${token.text}${HIDDEN}${serial}` : token.text;
      const value = values[parameters.indexOf(token.text)] ?? [
        makeToken(token, text, token.spaced, token, call),
      ];
      value.forEach((part, index) => {
        count(part);
        tokens.push(
          index > 0 || part.spaced === token.spaced ? part : makeToken(part, part.text, token.spaced, part),
        );
      });
    }
    yield tokens;
  }
}
