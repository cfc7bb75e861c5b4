/** Yosys's error with the user's paths, and with a line and advice where Yosys gives none. */
import type { Failure } from "./run-yosys.ts";
import { codeOf, type Sources } from "./sources.ts";

const ADVICE: readonly [RegExp, string][] = [
  [/^Multiple edge sensitive/, "A block has one clock, and its first if tests the asynchronous reset alone."],
  [/^While loops/, "Use a for loop with constant bounds."],
  [/`\$\w+'/, "Put it under `ifndef SYNTHESIS."],
];

export function explainFailure({ error, log }: Failure, sources: Sources, firstFile: string): string {
  const missing = [...sources.missing].find(([file]) => error.includes(`\`${file}`));
  if (missing) return `${missing[1]}: there is no file ${missing[0]}`;
  const [, copy, given, message] = /^(?:(copy\d+_):(\S+): )?(?:ERROR: )?(.*)/s.exec(error) ?? [];
  const advised = [message, ADVICE.find(([pattern]) => pattern.test(message))?.[1] ?? []].flat().join(" ");
  if (!copy) {
    // The log's last line may name the block that was being worked on.
    const block = /\$proc\$(copy\d+_:[1-9]\d*)\$[^\n]*\n(?:ERROR: .*\s*)?$/.exec(log)?.[1];
    return `${block ? sources.restore(block) : firstFile}: ${sources.restore(advised)}`;
  }
  const lines = codeOf(sources.copies.get(copy) ?? "").split("\n");
  if (given !== "0") {
    const disables = /syntax error/.test(message) && /\bdisable\b/.test(lines[Number(given) - 1] ?? "");
    return sources.restore(
      `${copy}:${given}: ${disables ? "disable cannot be imported; use a flag" : message}`,
    );
  }
  const word = /`(\$\w+)'/.exec(message)?.[1] ?? (message.startsWith("While") ? "while" : undefined);
  const found = lines.findIndex((text) => word && text.match(/[\w$]+/g)?.includes(word)) + 1;
  return sources.restore(found ? `${copy}:${found}: ${advised}` : `${copy}: ${message}`);
}
