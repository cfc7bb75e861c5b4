/** Comes to a verdict, and words the report. */
import { plural } from "../../lang/operand.ts";
import { printable } from "../../wave/diagram.ts";
import { describeTime } from "../../wave/read/time.ts";
import type { ChoiceMade, FirstViolation, Moment, Report, RuleCount, Setting } from "./report.ts";

function describeViolation(first: FirstViolation, { rules, timescale }: Report): string[] {
  const when = ({ time, cycle }: Moment): string => `${describeTime(time, timescale)} (cycle ${cycle})`;
  const more = (rules.find(({ name }) => name === first.rule)?.violations ?? 1) - 1;
  const details = [
    ...(first.waveform ? first.waveform.split("\n") : []),
    ...(first.since ? [`it began at ${when(first.since)}`] : []),
    ...(more > 0 ? [`and ${more} more of this rule`] : []),
  ];
  return [
    `${when(first)}: ${first.rule}: ${first.message}`,
    ...details.map((line) => `    ${line}`.trimEnd()),
    "",
  ];
}

function verdictLine({ verdict, portProblems, violationCount, cycles, rules, unexercised }: Report): string {
  const run = `in ${plural(cycles, "cycle")}`;
  if (portProblems.length > 0) {
    const rest = violationCount > 0 ? plural(violationCount, "violation") : "no violation";
    const checked = cycles > 0 ? `and ${rest} ${run}` : "so no rule was checked";
    return `FAIL: ${plural(portProblems.length, "port problem")}, ${checked}`;
  }
  if (verdict === "fail") return `FAIL: ${plural(violationCount, "violation")} ${run}`;
  if (verdict === "pass")
    return rules.length === 0
      ? "PASS: the ports conform"
      : `PASS: no violation ${run}, and every rule was exercised`;
  const gap =
    unexercised.length > 0
      ? `${unexercised.length} of ${plural(rules.length, "rule")} never exercised`
      : "not everything was checked";
  return `INCOMPLETE: no violation ${run}, but ${gap}`;
}

function table(rows: readonly (readonly [string, string])[]): string[] {
  const margin = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(margin)}  ${right}`);
}

function section(title: string, lines: readonly string[]): readonly string[] {
  return lines.length > 0 ? [`${title}:`, ...lines] : [];
}

function outcome({ exercised, violations, needs }: RuleCount): string {
  if (violations > 0) return plural(violations, "violation");
  if (exercised === 0) return needs ? `NOT CHECKED without ${needs}` : "NEVER EXERCISED";
  return `ok, exercised ${plural(exercised, "time")}${needs ? `; in part only, without ${needs}` : ""}`;
}

function choiceRows(choices: readonly ChoiceMade[]): string[] {
  const rows = choices.flatMap(({ name, value, source, description }) =>
    value ? [[`${name}=${value}`, `${description}${source === "seen" ? "" : ` (${source})`}`] as const] : [],
  );
  const unseen = choices.filter(({ value }) => !value).map(({ name }) => name);
  return [...table(rows), ...(unseen.length > 0 ? [`  not seen: ${unseen.join(", ")}`] : [])];
}

function describeReport(report: Report): string {
  const { contract, scope, clock, edge, reset, seed, portProblems, cycles } = report;
  const setting = [
    `${contract} on ${scope || "the top scope"}`,
    clock && `clock ${clock}${edge === "negedge" ? " (falling edge)" : ""}`,
    reset ? `reset ${reset.replace(/^!(.*)/, "$1 (active low)")}` : clock && "no reset",
    seed !== undefined && `seed ${seed}`,
  ];
  const rules = portProblems.length > 0 && cycles === 0 ? [] : report.rules;
  const renamed = Object.entries(report.map).filter(
    ([port, text]) => port.toLowerCase() !== text.toLowerCase(),
  );
  const lines = [
    ...report.firstViolations.flatMap((first) => describeViolation(first, report)),
    setting.filter(Boolean).join(", "),
    ...portProblems.map(({ message }) => `  ${message}`),
    ...table(rules.map((rule) => [rule.name, outcome(rule)])),
    ...section("ports under other names", table(renamed)),
    ...section("the unit's choices", cycles > 0 ? choiceRows(report.choices) : []),
    ...section("not checked", cycles > 0 ? report.unchecked.map((what) => `  ${what}`) : []),
    ...report.notes.map((note) => `note: ${note}`),
    verdictLine(report),
  ];
  return lines.map(printable).join("\n");
}

type Derived = keyof Setting | "verdict" | "violationCount" | "unexercised" | "toString";

export interface Results extends Partial<Omit<Report, Derived>> {
  /** Something other than a whole rule went unchecked. */
  readonly gaps?: boolean;
}

export function makeReport(setting: Setting, results: Results): Report {
  const { cycles = 0, portProblems = [], map = {}, violations = [], firstViolations = [] } = results;
  const { rules = [], choices = [], unchecked = [], notes = [], gaps } = results;
  const violationCount = rules.reduce((sum, rule) => sum + rule.violations, 0);
  const unexercised = rules.filter((rule) => rule.exercised + rule.violations === 0).map(({ name }) => name);
  const unviolated = unexercised.length > 0 || gaps ? "incomplete" : "pass";
  const report: Report = {
    ...setting,
    verdict: violationCount + portProblems.length > 0 ? "fail" : unviolated,
    cycles,
    portProblems,
    map,
    violations,
    firstViolations,
    violationCount,
    rules,
    unexercised,
    choices,
    unchecked,
    notes,
  };
  return Object.defineProperty(report, "toString", { value: () => describeReport(report) });
}
