/** What the user's own text tells about a place, and the netlist cannot. */
import { readFileSync } from "node:fs";
import type { SourceLocation } from "../../netlist/types.ts";

const LINE_END = /\r\n|[\n\r\u2028\u2029]/;
const files = new Map<string, readonly string[]>();

/** Gives no lines if the file cannot be read, as for code that was bundled or given to `eval`. */
function linesOf(file: string): readonly string[] {
  if (!files.has(file)) {
    try {
      files.set(file, readFileSync(file, "utf8").split(LINE_END));
    } catch {
      files.set(file, []);
    }
  }
  return files.get(file) as readonly string[];
}

/** A file may change before the next design is built, under a test runner that watches it. */
export function forgetSourceText(): void {
  files.clear();
}

/** Whether the line has an `// on purpose` comment at its end, or on a line of its own just above. */
export function isOnPurpose({ file, line }: SourceLocation): boolean {
  const lines = linesOf(file);
  if (/\/[/*]\s*on purpose\b/i.test(lines[line - 1] ?? "")) return true;
  for (let above = line - 2; /^\s*\/[/*]/.test(lines[above] ?? ""); above--)
    if (/^\s*\/[/*]+\s*on purpose\b/i.test(lines[above])) return true;
  return false;
}

/** The rest of the line. The place of a method call is that of the method's name. */
export function textFrom({ file, line, column }: SourceLocation): string {
  return (linesOf(file)[line - 1] ?? "").slice(column - 1);
}

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;
const INNERMOST_BRACKETS = /\([^()[\]]*\)|\[[^()[\]]*\]/g;
// In this text each pair of brackets has become one `~`.
const CHAIN_AFTER_STATEMENT = /(?:[;{}]|[\w~]\s*\n|\bif\s*~|\belse\s)\s*[\w$]+~*(?:\s*\.[\w$#]+~*)*\s*\.$/;
const LINES_BEFORE = 8;

/** Whether the method call at this place is a statement, as in `count.add(1);`, so that nothing takes its result. */
export function isStatement({ file, line, column }: SourceLocation): boolean {
  const lines = linesOf(file);
  const before = [
    ...lines.slice(Math.max(0, line - 1 - LINES_BEFORE), line - 1),
    (lines[line - 1] ?? "").slice(0, column - 1),
  ];
  let text = before.join("\n").replace(COMMENT, "");
  for (let longer = ""; longer !== text; ) [longer, text] = [text, text.replace(INNERMOST_BRACKETS, "~")];
  const match = CHAIN_AFTER_STATEMENT.exec(text);
  return match !== null && !text.slice(0, match.index + 1).endsWith("${");
}
