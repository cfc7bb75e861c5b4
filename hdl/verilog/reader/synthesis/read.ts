/** Has Yosys elaborate a design as it would for synthesis. This is for what posedge's own elaborator cannot read. */
import { stripVTControlCharacters } from "node:util";
import type { Draft } from "../draft.ts";
import { type Differ, Refusal } from "../refusal.ts";
import { type Copies, MAIN_FILE, WRAPPER } from "../yosys/copies.ts";
import { readVerilog, refusalFor } from "../yosys/parse.ts";
import { JSON_FILE, type Outcome, runYosys } from "../yosys/run.ts";
import { sharedBlockingVariable } from "./blocking.ts";
import { rebuildBranches } from "./branches.ts";
import type { YosysDesign, YosysModule } from "./json.ts";
import { refuseMisspeltNames } from "./misspelt.ts";
import { pruned } from "./prune.ts";
import { translate } from "./translate.ts";

const PASSES = [
  "proc -norom",
  // A register and the wires that repeat it look alike in the end.
  "setattr -set register 1 t:$*dff* %co:+[Q] w:* %i",
  `write_json ${JSON_FILE}`,
];

const LEFT_OUT = /^\$(print|check|assert|assume|cover|live|fair)$/;

function draftsOf(outcome: Outcome, copies: Copies, differ: Differ): Draft[] {
  const modules = new Map<string, YosysModule>(Object.entries(JSON.parse(outcome.json as string).modules));
  const design: YosysDesign = {
    top: modules.get(WRAPPER)?.cells.top.type ?? copies.project.source.module,
    modules,
    originOf: ({ attributes }) => copies.originAt(attributes.src),
    textOf({ attributes: { src = "" } }): string {
      const [, first, last] = /:(\d+)\.\d+-(\d+)/.exec(src)?.map(Number) ?? [];
      const tokens = copies.fileAt(src)?.tokens.filter(({ line }) => first <= line && line <= last) ?? [];
      return tokens.map(({ text }) => text).join(" ");
    },
  };
  refuseMisspeltNames(outcome.log, design);
  for (const [key, module] of modules) {
    const cells = Object.entries(module.cells);
    for (const [, cell] of cells.filter(([, { type }]) => LEFT_OUT.test(type) && type !== "$cover"))
      differ(`${cell.type === "$print" ? "a $display" : "an assertion"} is left out`, design.originOf(cell));
    const kept = Object.fromEntries(cells.filter(([, { type }]) => !LEFT_OUT.test(type)));
    modules.set(key, pruned({ ...module, cells: kept }, design));
  }
  const drafts: Draft[] = [];
  translate(design, design.top, drafts);
  for (const draft of drafts) rebuildBranches(draft);
  return drafts;
}

/** With Yosys's own front end. The top module's draft comes first. */
export function synthesise(copies: Copies, differ: Differ): Draft[] {
  const outcome = readVerilog(copies, "-icells", [`hierarchy -top ${WRAPPER}`, ...PASSES]);
  if (outcome.error) throw refusalFor(outcome, copies);
  return draftsOf(outcome, copies, differ);
}

/** Slang's warnings of things that synthesis reads in its own way. */
const SYNTHESIS_WARNING = /^(copy\d+_:\d+:\d+): warning: (.*(?:synthesi|asynchronous|ignor|unsupported).*)/gm;

const SLANG_OPTIONS = [
  // The package has no threads.
  "-j 1",
  "--best-effort-hierarchy",
  "--allow-use-before-declare",
  "--error-limit 1",
];

/** With slang, the full SystemVerilog front end that newer builds of Yosys have. */
export function synthesiseWithSlang(copies: Copies, differ: Differ): Draft[] {
  const mode = copies.reading.synthesis
    ? "--ignore-assertions"
    : "--no-synthesis-define --no-default-translate-off-format";
  const read = `read_slang ${SLANG_OPTIONS.join(" ")} ${mode} --top ${WRAPPER} ${MAIN_FILE}`;
  const outcome = runYosys([read, ...PASSES], copies.texts);
  const log = stripVTControlCharacters(outcome.log);
  if (outcome.error) {
    const [, place, message = outcome.error] = /^(copy\d+_:\d+:\d+): error: (.*)/m.exec(log) ?? [];
    const kind = /No such command/.test(outcome.error) ? "no yosys" : "behaviour";
    throw new Refusal(`slang refuses it: ${copies.restore(message)}`, copies.originAt(place), kind);
  }
  for (const [, place, message] of log.matchAll(SYNTHESIS_WARNING))
    differ(`slang warns: ${message}`, copies.originAt(place));
  const drafts = draftsOf(outcome, copies, differ);
  const used = new Set(drafts.map(({ scope }) => scope.moduleName));
  for (const unit of copies.project.units) {
    const token = used.has(unit.name) ? sharedBlockingVariable(unit) : undefined;
    const location = token && { file: unit.file.path, line: token.line, column: 1 };
    if (token)
      differ(`${token.text} has a blocking assignment (=) in a clocked block`, { locate: () => location });
  }
  return drafts;
}
