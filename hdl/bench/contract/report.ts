/** What a check found, as data and as text. */
import { plural } from "../../lang/operand.ts";
import { printable } from "../../wave/diagram.ts";
import { describeTime, type Time } from "../../wave/read/time.ts";

/** A clock edge, and the ports that a rule read just before it. */
export interface Moment {
  /** In units of the report's timescale. */
  readonly time: Time;
  /** The edge's number, from 1. */
  readonly cycle: number;
  /** A value with X or Z in it is a string, such as `"0b1x"`. */
  readonly values: Readonly<Record<string, number | bigint | string>>;
}

export interface Violation extends Moment {
  readonly rule: string;
  readonly message: string;
  /** When the rule's `when` held, if that was earlier. */
  readonly since?: Moment;
}

export interface PortProblem {
  readonly port: string;
  readonly problem: "missing" | "direction" | "width";
  readonly message: string;
  /** A near name, for a missing port. */
  readonly suggestion?: string;
}

export interface RuleCount {
  readonly name: string;
  /** How often its `when` held and it came to a verdict. */
  exercised: number;
  violations: number;
}

export interface Report {
  readonly contract: string;
  /** `"incomplete"` if nothing was violated but something was never put to the test. */
  readonly verdict: "pass" | "fail" | "incomplete";
  /** The module or the scope that was checked. */
  readonly scope: string;
  readonly clock?: string;
  /** With a `!` before it if it is active low. */
  readonly reset?: string;
  readonly timescale?: string;
  /** The seed of the stimulus, if the design was driven. */
  readonly seed?: number;
  /** The cycles that were checked, which leaves out those in reset. */
  readonly cycles: number;
  readonly portProblems: readonly PortProblem[];
  /** The first 1,000. The command line lists all. */
  readonly violations: readonly Violation[];
  readonly violationCount: number;
  readonly rules: readonly Readonly<RuleCount>[];
  /** The names of the rules that were never exercised. */
  readonly unexercised: readonly string[];
  readonly notes: readonly string[];
  /** The report as the command line prints it. */
  toString(): string;
}

/** Takes violations as they are found, so that none need be kept. */
export interface Sink {
  take(violation: Violation, timescale: string | undefined): void;
  warn(message: string): void;
  /** Awaited now and then, so that output can drain. */
  breathe(): Promise<void>;
}

export function showValue(value: number | bigint | string): string {
  return typeof value === "string" || value < 256 ? String(value) : `0x${value.toString(16)}`;
}

export function describeViolation(violation: Violation, timescale: string | undefined): string {
  const when = ({ time, cycle }: Moment): string => `${describeTime(time, timescale)} (cycle ${cycle})`;
  const lines = [`${when(violation)}: ${violation.rule}: ${violation.message}`];
  for (const moment of violation.since ? [violation.since, violation] : [violation]) {
    const values = Object.entries(moment.values).map(([port, value]) => `${port}=${showValue(value)}`);
    if (values.length > 0) lines.push(`    ${violation.since ? `${when(moment)}: ` : ""}${values.join(" ")}`);
  }
  return lines.map(printable).join("\n");
}

function verdictLine({ verdict, portProblems, violationCount, cycles, rules, unexercised }: Report): string {
  const run = `in ${plural(cycles, "cycle")}`;
  if (portProblems.length > 0)
    return `FAIL: ${plural(portProblems.length, "port problem")}, so no rule was checked`;
  if (verdict === "fail") return `FAIL: ${plural(violationCount, "violation")} ${run}`;
  if (verdict === "pass")
    return rules.length === 0
      ? "PASS: the ports conform"
      : `PASS: no violation ${run}, and every rule was exercised`;
  const gap =
    unexercised.length > 0
      ? `${unexercised.length} of ${plural(rules.length, "rule")} never exercised`
      : "see the notes";
  return `INCOMPLETE: no violation ${run}, but ${gap}`;
}

function describeReport(report: Report): string {
  const { contract, scope, clock, reset, seed, portProblems, violations, violationCount } = report;
  const setting = [
    `${contract} on ${scope || "the top scope"}`,
    clock && `clock ${clock}`,
    reset ? `reset ${reset.replace(/^!(.*)/, "$1 (active low)")}` : clock && "no reset",
    seed !== undefined && `seed ${seed}`,
  ];
  const rules = portProblems.length > 0 ? [] : report.rules;
  const margin = Math.max(...rules.map(({ name }) => name.length));
  const outcome = ({ exercised, violations }: RuleCount): string => {
    if (violations > 0) return plural(violations, "violation");
    return exercised > 0 ? `ok, exercised ${plural(exercised, "time")}` : "NEVER EXERCISED";
  };
  const summary = [
    setting.filter(Boolean).join(", "),
    ...portProblems.map(({ message }) => `  ${message}`),
    ...rules.map((rule) => `  ${rule.name.padEnd(margin)}  ${outcome(rule)}`),
    ...report.notes.map((note) => `note: ${note}`),
    verdictLine(report),
  ];
  const listing = violations.map((violation) => describeViolation(violation, report.timescale));
  if (violations.length > 0 && violationCount > violations.length)
    listing.push(`and ${violationCount - violations.length} more`);
  return [...listing, ...(violationCount > 0 ? [""] : []), ...summary.map(printable)].join("\n");
}

export type Setting = Pick<Report, "contract" | "scope" | "clock" | "reset" | "timescale" | "seed">;

export interface Findings
  extends Partial<Pick<Report, "cycles" | "portProblems" | "violations" | "rules" | "notes">> {
  /** Something other than a whole rule went unchecked. */
  readonly gaps?: boolean;
}

export function makeReport(setting: Setting, findings: Findings): Report {
  const { cycles = 0, portProblems = [], violations = [], rules = [], notes = [], gaps } = findings;
  const violationCount = rules.reduce((sum, rule) => sum + rule.violations, 0);
  const unexercised = rules.filter((rule) => rule.exercised + rule.violations === 0).map(({ name }) => name);
  const unviolated = unexercised.length > 0 || gaps ? "incomplete" : "pass";
  const verdict = violationCount + portProblems.length > 0 ? "fail" : unviolated;
  const report: Report = {
    ...setting,
    verdict,
    cycles,
    portProblems,
    violations,
    violationCount,
    rules,
    unexercised,
    notes,
  };
  return Object.defineProperty(report, "toString", { value: () => describeReport(report) });
}
