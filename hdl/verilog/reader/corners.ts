/** What Icarus reads otherwise than we do, and Yosys's tree no longer shows. */
import type { Origin } from "../../netlist/types.ts";
import { note, shown } from "./notes.ts";
import type { Project } from "./project/project.ts";
import type { Token } from "./project/tokens.ts";
import type { Differ } from "./refusal.ts";

/** Whether a literal is like `'shff`: signed, with no size, and with the highest bit of its digits set. */
function isShortNegative({ text }: Token, before: Token | undefined): boolean {
  const [, radix, digits] = /^'s(h(?=\s*[89a-f])|o(?=\s*[4-7])|b(?=\s*1))\s*(\w+)/i.exec(text) ?? [];
  if (!radix || before?.kind === "number" || before?.kind === "directive") return false;
  const bitsADigit = " b oh".indexOf(radix.toLowerCase());
  return digits.replaceAll("_", "").length * bitsADigit < 32;
}

export function checkCorners({ allFiles, source }: Project, differ: Differ): void {
  for (const { path, tokens } of allFiles)
    for (const [i, token] of tokens.entries()) {
      const { text, line } = token;
      const before = tokens[i - 1];
      if (text === "__ICARUS__" && before?.kind === "directive" && !(text in source.defines)) {
        const origin: Origin = { locate: () => ({ file: path, line, column: 1 }) };
        differ("the source asks whether this is Icarus", origin);
      }
      if (token.kind === "number" && isShortNegative(token, before))
        note(
          `${shown(path)}:${line}: ${text} is positive here, as the standard says, and negative in Icarus 11; give it a size`,
        );
    }
}
