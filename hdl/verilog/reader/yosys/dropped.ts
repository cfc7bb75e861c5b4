/** Yosys's parser leaves a few things out of its tree. They are found among the tokens that its preprocessor logged. */
import { nameOf, stringOf, type Token, tokenize } from "../project/tokens.ts";
import { TRANSLATE_PRAGMA } from "./copies.ts";

export interface Dropped {
  readonly what: "delay" | "wand" | "wor";
  /** The module that it is in. */
  readonly module: string;
  readonly place: string;
}

const PREPROCESSED = /^-- Verilog code after preprocessor --\r?\n([\s\S]*?)^-- END OF DUMP --\r?$/m;
const SUSPECT = /#(?!\s*\(\s*(\.[A-Za-z_]|parameter\b))|\bw(and|or)\b/;
const BEFORE_DELAY =
  /^(assign|always\w*|initial|begin|end|endcase|else|default|forever|wire|signed|n?and|n?or|xn?or|not|buf|(buf|not)if[01])$/;

/** After the name of a module, `#` starts parameters. */
function isDelay(tokens: readonly Token[], at: number): boolean {
  const [third, second, last] = [3, 2, 1].map((back) => tokens[at - back]);
  const isLabel = second?.text === ":" && third?.text === "begin";
  return last.kind !== "name" || BEFORE_DELAY.test(last.text) || second?.text === "@" || isLabel;
}

function withoutComments(all: readonly Token[]): Token[] {
  let off = false;
  return all.filter(({ kind, text }) => {
    const pragma = kind === "comment" ? TRANSLATE_PRAGMA.exec(text) : null;
    if (pragma) off = pragma[2] === "off";
    return kind !== "comment" && !off;
  });
}

/** None unless the text matches `wanted`, which spares a large design its tokens. */
export function preprocessedTokens(log: string, wanted: RegExp): Token[] {
  const preprocessed = PREPROCESSED.exec(log)?.[1] ?? "";
  return wanted.test(preprocessed) ? withoutComments(tokenize(preprocessed)) : [];
}

export function findDropped(log: string): Dropped[] {
  const tokens = preprocessedTokens(log, SUSPECT);
  const found: Dropped[] = [];
  /** Each open file, with how far the log's lines are ahead of its own. */
  const files: { name: string; ahead: number; began: number }[] = [];
  let module = "";
  for (const [at, { text, line }] of tokens.entries()) {
    const [file, next] = [files.at(-1), tokens[at + 1]];
    if (text === "`file_push") {
      files.push({ name: next.kind === "string" ? stringOf(next) : next.text, ahead: line, began: line });
    } else if (text === "`file_pop") {
      files.pop();
      if (file && files.length > 0) files[files.length - 1].ahead += line + 1 - file.began;
    } else if (text === "module" && next) {
      module = nameOf(next);
    } else if (file && (text === "wand" || text === "wor" || (text === "#" && isDelay(tokens, at)))) {
      found.push({ what: text === "#" ? "delay" : text, module, place: `${file.name}:${line - file.ahead}` });
    }
  }
  return found;
}
