/** Slang gives no syntax tree, and its netlist does not tell `=` from `<=`. So races are looked for among the tokens. */
import type { Unit } from "../project/source-file.ts";
import type { Token } from "../project/tokens.ts";

const NEXT_ITEM = /^(always\w*|assign|initial|function|task|endgenerate|endmodule)$/;
const BEFORE_STATEMENT = /^(;|begin|end|endcase|else|\)|:|\{)$/;

/** Whether `name[…].member = …` or the like begins here. */
function isBlocking(tokens: readonly Token[], start: number): boolean {
  let at = start + 1;
  for (let depth = 0; at < tokens.length; at++) {
    const { text } = tokens[at];
    if (text === "[" || text === "]") depth += text === "[" ? 1 : -1;
    else if (depth === 0 && text !== "." && tokens[at - 1].text !== ".") break;
  }
  const operator = tokens.slice(at, at + 2).map(({ text }) => text);
  return /^(=[^=]|[-+*&|^]=|\+\+|--)/.test(operator.join(""));
}

/** The first variable that a clocked block assigns with `=` and that is not its own. */
export function sharedBlockingVariable({ file, first, last }: Unit): Token | undefined {
  const tokens = file.tokens.slice(first, last + 1);
  for (const [start, { text }] of tokens.entries()) {
    if (
      !/^always(_ff)?$/.test(text) ||
      !tokens.slice(start, start + 4).some((each) => /^(pos|neg)edge$/.test(each.text))
    )
      continue;
    const end = tokens.findIndex((token, at) => at > start && NEXT_ITEM.test(token.text));
    for (let [at, depth] = [start, 0]; at < end; at++) {
      const token = tokens[at];
      if (token.text === "(" || token.text === ")") depth += token.text === "(" ? 1 : -1;
      if (
        depth > 0 ||
        token.kind !== "name" ||
        !BEFORE_STATEMENT.test(tokens[at - 1].text) ||
        !isBlocking(tokens, at)
      )
        continue;
      const outside = [...tokens.slice(0, start), ...tokens.slice(end)];
      if (outside.some(({ text }) => text === token.text)) return token;
    }
  }
  return undefined;
}
