/** `posedge check`. With `--json` it prints violations as they are found, so that any number of them fits in memory. */
import { existsSync, statSync } from "node:fs";
import { type Contract, checkAgainst, isContract, termsOf } from "../../../hdl/bench/contract/contract.ts";
import { locate } from "../../../hdl/bench/contract/locate.ts";
import type { Report, Sink } from "../../../hdl/bench/contract/report.ts";
import type { CheckOptions } from "../../../hdl/bench/contract/types.ts";
import type { Module } from "../../../hdl/index.ts";
import { InputError, writeText } from "../../../hdl/io/index.ts";
import { findContract } from "../../catalogue/index.ts";
import { ExitStatus } from "../failure.ts";
import { namesVerilog } from "../load-verilog.ts";
import type { Assignments, DesignFlags } from "../options.ts";
import { blameUserFile, fileReference, importExport } from "../user-file.ts";
import { Printer, toJson, warn } from "../waves/printer.ts";
import type { Failure } from "./failure-view.ts";
import { draftMap, joinMaps } from "./map-file.ts";

export interface ConformanceOptions extends Omit<CheckOptions, "map" | "options">, DesignFlags {
  /** Entries, and the paths of map files. */
  readonly map?: readonly (Assignments | string)[];
  readonly option?: Assignments;
  readonly draftMap?: string | true;
  readonly gtkw?: boolean;
  readonly strict?: boolean;
  readonly json?: boolean;
}

/** A design that prints in every cycle would bury the report. */
const MAX_LINES_PRINTED = 20;

/** A dump may have any name, so every file that is no design is one. */
function isDump(subjects: readonly string[], { fileList }: DesignFlags): boolean {
  const [subject] = subjects;
  if (subjects.length !== 1 || fileList || fileReference(subject) || namesVerilog(subject)) return false;
  return /[./\\]/.test(subject) || statSync(subject, { throwIfNoEntry: false })?.isFile() === true;
}

function refuseStrayOptions(dump: boolean, options: ConformanceOptions): void {
  const forDesigns = ["seed", "cycles", "vcd", "set", "top", "include", "define", "engine"] as const;
  const stray = (dump ? forDesigns : (["scope"] as const)).find((name) => options[name] !== undefined);
  if (stray)
    throw new InputError(`--${stray} is for checking a ${dump ? "design, not a VCD" : "VCD, not a design"}`);
}

async function writeDraft(
  contract: Contract,
  subject: Module<object> | string,
  options: CheckOptions,
  path: string | true,
): Promise<void> {
  if (path !== true && existsSync(path))
    throw new InputError(`will not write over ${path}, which may have been edited; remove it first`);
  const draft = draftMap(contract, await locate(termsOf(contract), subject, options), options.map ?? {});
  if (path === true) process.stdout.write(draft);
  else writeText(path, draft);
}

/** The verdict stands even if the view cannot be written. */
async function tryToWriteView(failure: Failure): Promise<string | undefined> {
  try {
    return await (await import("./failure-view.ts")).writeFailureView(failure);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`wrote no .gtkw: ${error.message}`);
    return undefined;
  }
}

/** What to do about a failure. */
function nextSteps({ portProblems }: Report, gtkw: string | undefined): string[] {
  const steps: string[] = [];
  if (portProblems.some(({ problem }) => problem === "missing"))
    steps.push("for a missing port: --map port=signal, port=1 or port=none; --draft-map lists them all");
  if (gtkw) steps.push(`to see the first violation: gtkwave ${/^[\w./-]+$/.test(gtkw) ? gtkw : `"${gtkw}"`}`);
  return steps;
}

async function runCheck(
  contract: Contract,
  subject: Module<object> | string,
  options: CheckOptions,
  flags: ConformanceOptions,
): Promise<void> {
  const out = new Printer();
  const opening = '{"violations":[';
  let [printed, designLines, damaged] = [0, 0, false];
  let period: number | undefined;
  const sink: Sink = {
    take(violation, itsPeriod): void {
      period ??= itsPeriod;
      if (flags.json) out.write(`${printed++ === 0 ? opening : ","}\n${toJson(violation)}`);
    },
    print(line): void {
      if (designLines++ < MAX_LINES_PRINTED) process.stderr.write(`${line}\n`);
      else if (designLines === MAX_LINES_PRINTED + 1) warn("the rest of what the design prints is left out");
    },
    damaged(): void {
      damaged = true;
    },
    warn,
    drain: () => out.breathe(),
  };
  try {
    const report = await checkAgainst(contract, subject, options, sink);
    const wanted = flags.gtkw !== false && report.violationCount > 0;
    const gtkw = wanted ? await tryToWriteView({ contract, subject, options, report, period }) : undefined;
    if (flags.json) {
      const summary = toJson({ ...report, gtkw, violations: undefined }).slice(1);
      out.write(`${printed === 0 ? opening : "\n"}],${summary}\n`);
    } else {
      const lines = String(report).split("\n");
      lines.splice(-1, 0, ...nextSteps(report, gtkw));
      out.write(`${lines.join("\n")}\n`);
    }
    if (report.verdict === "fail" || (flags.strict && report.verdict !== "pass"))
      process.exitCode = ExitStatus.failed;
    else if (damaged) process.exitCode = ExitStatus.badInput;
  } catch (error) {
    if (printed > 0) out.write("\n]}\n");
    throw error;
  } finally {
    await out.breathe();
  }
}

export async function checkConformance(
  name: string,
  subjects: readonly string[],
  flags: ConformanceOptions,
): Promise<void> {
  const dump = isDump(subjects, flags);
  refuseStrayOptions(dump, flags);
  const options = { ...flags, map: joinMaps(flags.map ?? []), options: flags.option };
  const script = fileReference(name);
  const contract: Contract = await (script
    ? importExport(script, "contract", isContract)
    : findContract(name));
  const checked = dump
    ? subjects[0]
    : await (await import("../load-design.ts")).loadDesign(subjects, flags.set, flags);
  try {
    if (flags.draftMap) await writeDraft(contract, checked, options, flags.draftMap);
    else await runCheck(contract, checked, options, flags);
  } catch (error) {
    const { cause, message } = error as Error;
    if (!script || !(cause instanceof Error)) throw error;
    // The stack of the cause has the line in the user's file.
    throw blameUserFile(script.path, Object.assign(new Error(message), { stack: cause.stack }));
  }
}
