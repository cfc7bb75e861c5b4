/** Has Yosys parse a project. */
import { Refusal } from "../refusal.ts";
import { type Copies, MAIN_FILE } from "./copies.ts";
import { type Dropped, findDropped } from "./dropped.ts";
import { type Outcome, runYosys } from "./run.ts";
import { type Node, readTrees } from "./tree.ts";
import { findTwoState } from "./two-state.ts";

export interface Parsed {
  readonly modules: ReadonlyMap<string, Node>;
  readonly dropped: readonly Dropped[];
  /** By module, the variables that are never X. */
  readonly twoState: ReadonlyMap<string, ReadonlySet<string>>;
}

/** What Yosys does not parse, by a word on the line, where its own message would not say. */
const UNPARSED: readonly (readonly [RegExp, string])[] = [
  [/\bdisable\b/, "disable"],
  [/\b(begin|else|always\b.*\))\s+(de)?assign\b|^\s*deassign\b/, "an assign inside a block"],
  [/\b(fork|forever|force|release|wait)\b/, "$1"],
  [/\bimport\b/, "a package import"],
  [/' \{/, "an assignment pattern"],
];

/** Runs `read_verilog` and then `passes`. A `.v` file may turn out to be SystemVerilog. */
export function readVerilog(copies: Copies, options: string, passes: readonly string[] = []): Outcome {
  const mode = copies.reading.synthesis ? "" : "-nosynthesis ";
  const run = (sv: string): Outcome =>
    runYosys([`read_verilog -defer -ppdump ${mode}${sv}${options} ${MAIN_FILE}`, ...passes], copies.texts);
  if (copies.project.files.some(({ path }) => /\.sv$/i.test(path))) return run("-sv ");
  const first = run("");
  if (!first.error || !/syntax error|SystemVerilog/.test(first.error)) return first;
  const second = run("-sv ");
  // If both fail, the one that got further had the right language.
  const [[fileA, lineA], [fileB, lineB]] = [first, second].map(({ error = "" }) =>
    (/^copy(\d+)_:(\d+)/.exec(error) ?? ["", Number.MAX_SAFE_INTEGER, 0]).slice(1).map(Number),
  );
  return (fileB - fileA || lineB - lineA) > 0 ? second : first;
}

/** Yosys's error, with the user's paths. */
export function refusalFor({ error = "", log }: Outcome, copies: Copies): Refusal {
  const [, given, message] = /^(?:(\w+:\S+): )?(?:ERROR: )?(.*)/s.exec(error) as RegExpExecArray;
  const absent = /^Can't open include file `(.*)'/.exec(message)?.[1];
  // Without a place of its own, the log's last line may name the block that was being worked on.
  const place =
    given ?? /\$proc\$(copy\d+_:[1-9]\d*)\$[^\n]*\n(?:ERROR: .*\s*)?$/.exec(log.slice(-4000))?.[1];
  for (const file of absent === undefined ? [] : copies.project.allFiles) {
    const token = file.includeNames().find(({ text }) => text === `"${absent}"`);
    const location = token && { file: file.path, line: token.line, column: 1 };
    if (location) return new Refusal(`there is no file ${absent}`, { locate: () => location }, "syntax");
  }
  const origin = copies.originAt(place);
  const [file, line] = [copies.fileAt(place ?? ""), origin.locate()?.line ?? 0];
  file?.refuseLookalikesOn(line);
  const words = (file?.tokens ?? []).flatMap((token) => (token.line === line ? token.text : [])).join(" ");
  const [pattern, what] = (/syntax error/.test(message) && UNPARSED.find(([each]) => each.test(words))) || [];
  const reason = pattern
    ? `Yosys does not read ${what?.replace("$1", pattern.exec(words)?.[1] ?? "")}`
    : `Yosys refuses it: ${copies.restore(message)}`;
  return new Refusal(reason, origin, "syntax");
}

export function parse(copies: Copies): Parsed {
  const outcome = readVerilog(copies, "-nooverwrite -dump_ast1 -no_dump_ptr");
  if (outcome.error) throw refusalFor(outcome, copies);
  const { log } = outcome;
  return { modules: readTrees(log), dropped: findDropped(log), twoState: findTwoState(log) };
}
