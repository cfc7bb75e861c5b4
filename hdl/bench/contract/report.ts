/** What a check found, as data. */
import type { Time } from "../../wave/read/time.ts";

/** A clock edge, and the ports that a rule read just before it. */
export interface Moment {
  /** In units of the report's timescale. */
  readonly time: Time;
  /** The edge's number, from 1. */
  readonly cycle: number;
  /** A value with X or Z in it is a string, such as `"0b1x"`. */
  readonly values: Readonly<Record<string, number | bigint | string>>;
}

/** One cycle in which a rule did not hold. */
export interface Violation extends Moment {
  readonly rule: string;
  readonly message: string;
  /** When the rule's `when` held, if that was earlier. */
  readonly since?: Moment;
}

export interface FirstViolation extends Violation {
  /** The last few cycles of the ports involved, drawn as text. */
  readonly waveform: string;
  readonly ports: readonly string[];
}

/** One of the things that the specification leaves to the designer. */
export interface ChoiceMade {
  readonly name: string;
  /** Whether the unit's behaviour showed it, an option gave it, or the contract assumes it unless told otherwise. */
  readonly source: "seen" | "option" | "assumed" | "not seen";
  readonly value?: string;
  readonly description?: string;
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
  /** A missing port, without which it could not be checked. */
  needs?: string;
}

/** What a check found. `String(report)` is the text that the command line prints. */
export interface Report {
  readonly contract: string;
  /** `"incomplete"` if nothing was violated but something was never put to the test. */
  readonly verdict: "pass" | "fail" | "incomplete";
  /** The module or the scope that was checked. */
  readonly scope: string;
  readonly clock?: string;
  /** The clock edge before which the ports were sampled. */
  readonly edge?: "posedge" | "negedge";
  /** With a `!` before it if it is active low. */
  readonly reset?: string;
  readonly timescale?: string;
  /** The seed of the stimulus, if the design was driven. */
  readonly seed?: number;
  /** The cycles that were checked, which leaves out those in reset. */
  readonly cycles: number;
  readonly portProblems: readonly PortProblem[];
  /** What stood for each port that was found, as the `map` option would say it. */
  readonly map: Readonly<Record<string, string>>;
  /** The first 1,000. `--json` lists all. */
  readonly violations: readonly Violation[];
  /** The first violation of each rule, in order of time. */
  readonly firstViolations: readonly FirstViolation[];
  readonly violationCount: number;
  readonly rules: readonly Readonly<RuleCount>[];
  /** The names of the rules that were never exercised. */
  readonly unexercised: readonly string[];
  readonly choices: readonly ChoiceMade[];
  /** What was not checked, besides the rules that were never exercised. */
  readonly unchecked: readonly string[];
  readonly notes: readonly string[];
  /** The report as the command line prints it. */
  toString(): string;
}

/** Takes violations as they are found, so that none need be kept. */
export interface Sink {
  /** `period` is the time from one clock edge to the next, where there has been an earlier one. */
  take(violation: Violation, period: number | undefined): void;
  /** A line that a driven design prints. */
  print?(line: string): void;
  /** Some of the dump could not be read. */
  damaged?(): void;
  warn(message: string): void;
  /** Awaited now and then, so that output can drain. */
  drain(): Promise<void>;
}

export type Setting = Pick<Report, "contract" | "scope" | "clock" | "edge" | "reset" | "timescale" | "seed">;
