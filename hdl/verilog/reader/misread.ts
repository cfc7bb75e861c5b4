/** What Yosys misreads without a word is looked for in the text that its preprocessor logged. */
import { fail } from "../../lang/recorder.ts";
import type { SourceLocation } from "../../netlist/types.ts";
import type { YosysModule } from "./json.ts";
import { blank, codeOf } from "./sources.ts";

const DUMP = /^-- Verilog code after preprocessor --\n([\s\S]*?)^-- END OF DUMP --$/gm;
const TRANSLATE_OFF = /\/\*\s*(synopsys|synthesis)\s*translate_off[\s\S]*?\1\s*translate_on\s*\*\//g;
const BEFORE_DELAY =
  "assign|always|initial|begin|end|endcase|else|forever|wire|signed|n?and|n?or|xn?or|not|buf";
// After any other word, which is the name of a module, `#` starts parameters.
const DELAY = String.raw`#(?<=(?:[=;:)\]*]|(?<![\w$])(?:${BEFORE_DELAY}))\s*#)|#(?=\s*\d[\d.]*\s*(?:;|[\w$]+\s*<?=))`;
const LOOP = String.raw`(?<![\w$])for(?=\s*\(\s*(?:\w+\s+)?(\w+)\s*=)`;
const MARK = new RegExp(String.raw`\x60file_push "?(\w+)"?\n|\x60file_pop\n|\\\S+|\n|${DELAY}|${LOOP}`, "g");
const LOOP_TOKEN = /[();]|[\w$]+(?:\s*=(?!=))?/g;

/** Whether the body of the `for` at `start` assigns the loop's variable. Yosys unrolls it as if it did not. */
function setsItsVariable(code: string, start: number, variable: string): boolean {
  const tokens = new RegExp(LOOP_TOKEN);
  tokens.lastIndex = start + "for".length;
  let [parentheses, blocks, ended] = [0, 0, false];
  for (let match = tokens.exec(code); match; match = tokens.exec(code)) {
    const token = match[0].replace(/\s/g, "");
    if (ended && token !== "else") return false;
    if (token === "(" || token === ")") parentheses += token === "(" ? 1 : -1;
    else if (/^(begin|case[xz]?)$/.test(token)) blocks++;
    else if (/^end(case)?$/.test(token)) blocks--;
    else if (token === `${variable}=` && parentheses === 0) return true;
    ended = parentheses === 0 && blocks === 0 && /^(;|end|endcase)$/.test(token);
  }
  return false;
}

/** A testbench in the same file may have all the delays it likes. */
function isInside(modules: readonly YosysModule[], file: string, line: number): boolean {
  return modules.some(({ attributes }) => {
    const [, name, first, last] = /^(\w+):(\d+)\.\d+-(\d+)/.exec(attributes.src ?? "") ?? [];
    return name === file && Number(first) <= line && line <= Number(last);
  });
}

export function refuseMisread(
  log: string,
  modules: readonly YosysModule[],
  locate: (src: string) => SourceLocation | undefined,
): void {
  for (const [, dump] of log.replaceAll("\r", "").matchAll(DUMP)) {
    const code = codeOf(dump.replace(TRANSLATE_OFF, blank).replace(/(`file_push )"(\w+)"/g, "$1$2"));
    const open: { file: string; line: number }[] = [];
    let lineStart = 0;
    for (const { 0: mark, 1: file, 2: variable, index } of code.matchAll(MARK)) {
      const place = open.at(-1);
      if (mark.endsWith("\n")) lineStart = index + mark.length;
      if (file) open.push({ file, line: 1 });
      else if (mark.startsWith("`")) open.pop();
      else if (place && mark === "\n") place.line++;
      else if (place && open.some((at) => isInside(modules, at.file, at.line))) {
        const origin = { locate: () => locate(`${place.file}:${place.line}.${index - lineStart + 1}`) };
        if (mark === "#")
          fail(
            "misuse",
            "a delay (#) cannot be simulated; remove it, or put it under `ifndef SYNTHESIS",
            origin,
          );
        if (variable && setsItsVariable(code, index, variable))
          fail(
            "misuse",
            `this loop's body sets ${variable}, which synthesis ignores; to leave early, use a flag`,
            origin,
          );
      }
    }
  }
}
