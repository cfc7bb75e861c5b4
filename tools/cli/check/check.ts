/** `posedge check`: prints violations as they are found, so that any number of them fits in memory. */
import { statSync } from "node:fs";
import { type Contract, checkAgainst, isContract } from "../../../hdl/bench/contract/contract.ts";
import { describeViolation, type Sink } from "../../../hdl/bench/contract/report.ts";
import type { CheckOptions } from "../../../hdl/bench/contract/types.ts";
import { InputError } from "../../../hdl/io/index.ts";
import { findContract } from "../../catalogue/index.ts";
import { ExitStatus } from "../failure.ts";
import { loadDesign } from "../load-design.ts";
import type { Assignments } from "../options.ts";
import { blameUserFile, fileReference, importExport } from "../user-file.ts";
import { Printer, toJson, warn } from "../waves/printer.ts";

export interface ConformanceOptions extends CheckOptions {
  readonly set?: Assignments;
  readonly strict?: boolean;
  readonly json?: boolean;
}

/** A dump may have any name, so every file that is no design is one. */
function isDump(subject: string): boolean {
  if (fileReference(subject, "[cm]?[jt]s|s?v")) return false;
  return /[./\\]/.test(subject) || statSync(subject, { throwIfNoEntry: false })?.isFile() === true;
}

function refuseStrayOptions(dump: boolean, options: ConformanceOptions): void {
  const others = dump ? (["seed", "cycles", "vcd", "set"] as const) : (["scope"] as const);
  const stray = others.find((name) => options[name] !== undefined);
  if (stray)
    throw new InputError(`--${stray} is for checking a ${dump ? "design, not a VCD" : "VCD, not a design"}`);
}

export async function checkConformance(
  name: string,
  subject: string,
  options: ConformanceOptions,
): Promise<void> {
  const dump = isDump(subject);
  refuseStrayOptions(dump, options);
  const script = fileReference(name);
  const contract: Contract = await (script
    ? importExport(script, "contract", isContract)
    : findContract(name));
  const checked = dump ? subject : await loadDesign(subject, options.set);

  const out = new Printer();
  const opening = '{"violations":[';
  let count = 0;
  const sink: Sink = {
    take(violation, timescale): void {
      if (options.json) out.write(`${count++ === 0 ? opening : ","}\n${toJson(violation)}`);
      else out.write(`${describeViolation(violation, timescale)}\n`);
    },
    warn,
    breathe: () => out.breathe(),
  };
  try {
    const report = await checkAgainst(contract, checked, options, sink);
    const summary = toJson({ ...report, violations: undefined }).slice(1);
    out.write(options.json ? `${count === 0 ? opening : "\n"}],${summary}\n` : `${report}\n`);
    if (report.verdict === "fail" || (options.strict && report.verdict !== "pass"))
      process.exitCode = ExitStatus.failed;
  } catch (error) {
    if (count > 0) out.write("\n]}\n");
    const { cause, message } = error as Error;
    if (!script || !(cause instanceof Error)) throw error;
    // The stack of the cause has the line in the user's file.
    throw blameUserFile(script.path, Object.assign(new Error(message), { stack: cause.stack }));
  } finally {
    await out.breathe();
  }
}
