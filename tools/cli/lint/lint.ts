/** `posedge lint`: the rules of rules/ on each file, and the warnings of the designs that it exports. */
import { plural } from "../../../hdl/lang/operand.ts";
import { authorOf } from "../../../hdl/lang/warnings/authors.ts";
import { forgetSourceText, isOnPurpose } from "../../../hdl/lang/warnings/source-text.ts";
import { formatLocation } from "../../../hdl/netlist/problems.ts";
import { ExitStatus } from "../failure.ts";
import { checkSource, obstaclesIn } from "./check-source.ts";
import { buildDesigns, exportedDesigns } from "./designs.ts";
import { sourceFiles } from "./files.ts";
import type { Finding } from "./finding.ts";
import { createProgram } from "./program.ts";
import { Types } from "./types.ts";

export interface LintReport {
  readonly findings: readonly Finding[];
  readonly files: number;
  /** The names of the exported modules that were elaborated, and of those that lint cannot make by itself. */
  readonly built: readonly string[];
  readonly skipped: readonly string[];
}

function byPlace(a: Finding, b: Finding): number {
  return a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column;
}

/** Elaboration often meets the slip that a rule has found on that line, or what follows from it. */
function merged(ofRules: readonly Finding[], ofDesigns: readonly Finding[]): Finding[] {
  const lines = new Set(ofRules.map(({ file, line }) => `${file}:${line}`));
  const all = [...ofRules, ...ofDesigns.filter(({ file, line }) => !lines.has(`${file}:${line}`))];
  const distinct = new Map(
    all.toReversed().map((finding) => [`${formatLocation(finding)} ${finding.kind}`, finding]),
  );
  return [...distinct.values()].sort(byPlace);
}

export async function lint(paths: readonly string[]): Promise<LintReport> {
  const names = sourceFiles(paths);
  const program = createProgram(names);
  const files = names.flatMap((name) => program.getSourceFile(name) ?? []);
  const types = new Types(program, files);
  const obstacles = new Map(files.map((file) => [file, obstaclesIn(file, program)]));
  const designs = files
    .filter((file) => obstacles.get(file)?.length === 0)
    .map((file) => exportedDesigns(file, types));

  const building = buildDesigns(designs.flatMap(({ jobs }) => jobs));
  forgetSourceText();
  const ofRules = files
    .flatMap((file) => checkSource(file, types))
    .filter((finding) => !isOnPurpose(finding));
  const outcomes = await building;

  const ofDesigns = outcomes.flatMap(({ built, findings }) =>
    findings.filter(({ file }) => !built || names.includes(file) || authorOf(file) === "user"),
  );
  const lacking = outcomes.filter(({ built, findings }) => !built && findings.length === 0);
  return {
    findings: merged([...[...obstacles.values()].flat(), ...ofRules], ofDesigns),
    files: files.length,
    built: outcomes.filter(({ built }) => built).map(({ name }) => name),
    skipped: [...designs.flatMap(({ skipped }) => skipped), ...lacking.map(({ name }) => name)],
  };
}

function summary({ findings, files, built, skipped }: LintReport): string[] {
  const count = findings.length === 0 ? "no findings" : plural(findings.length, "finding");
  const some =
    skipped.length > 5
      ? `${skipped.slice(0, 4).join(", ")} and ${skipped.length - 4} more`
      : skipped.join(", ");
  return [
    `${count} in ${plural(files, "file")}; ${plural(built.length, "module")} elaborated`,
    ...(skipped.length > 0 ? [`Left to their parents and testbenches to elaborate: ${some}`] : []),
    ...(findings.length > 0 ? ['If a line is as you mean it, end it with "// on purpose".'] : []),
  ];
}

export async function lintCommand(paths: readonly string[], { json }: { json?: boolean }): Promise<void> {
  const report = await lint(paths.length > 0 ? paths : ["."]);
  const lines = json
    ? [JSON.stringify(report, null, 2)]
    : [
        ...report.findings.map((each) => `${formatLocation(each)}: ${each.kind}: ${each.message}`),
        ...summary(report),
      ];
  process.stdout.write(`${lines.join("\n")}\n`);
  if (report.findings.length > 0) process.exitCode = ExitStatus.failed;
}
