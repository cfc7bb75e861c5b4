import type { Module } from "../lang/module.ts";
import type { SourceLocation } from "../netlist/types.ts";

/** How `prove` goes about it. */
export interface ProveOptions {
  /** How many cycles from power-on it searches, and the longest induction that it tries: 20 unless given. */
  readonly depth?: number;
  /** The milliseconds after which what is still open stays undecided: a minute unless given. */
  readonly timeout?: number;
  /** The name of an input to hold active in cycle 0, in which nothing is then checked. A name such as `rst_n` is active low. */
  readonly reset?: string;
  /** What registers and memories without an initial value hold at power-on: `"any"` value, unless given, or `"zero"`. */
  readonly powerOn?: "any" | "zero";
  /** Makes a design with the same ports. What is proved is then that the outputs of the two are equal in every cycle. */
  readonly equals?: () => Module<object>;
  /** Accepts assertions that hold to the whole `depth` without being proved. They are still reported as undecided. */
  readonly bounded?: boolean;
  /** A file for the waves of the first failure, or without one of the first cover point that was reached. */
  readonly vcd?: string;
  /** A file to write the same run to, as a testbench. */
  readonly testbench?: string;
}

/** A shortest run from power-on that breaks an assertion or reaches a cover point. The simulator has confirmed it. */
export interface ProofTrace {
  /** Registers and words without an initial value that start at other than 0, in hexadecimal. Empty if zeros will do. */
  readonly powerOn: Readonly<Record<string, string>>;
  /** For each cycle, the inputs that matter, in hexadecimal. */
  readonly inputs: readonly Readonly<Record<string, string>>[];
  /** A text waveform, with a column for each cycle. */
  readonly waveform: string;
}

/** What a proof found out about one assertion or cover point. */
export interface PropertyResult {
  readonly kind: "assert" | "cover";
  readonly message: string;
  /** The instance that it is in, such as `Core.rob`. */
  readonly scope: string;
  readonly location: SourceLocation | undefined;
  /** An assertion is proved or has failed, a cover point is reached or unreachable, and either may be undecided. */
  readonly status: "proved" | "failed" | "reached" | "unreachable" | "undecided";
  /** If it is undecided: the number of cycles in which the assertion holds, or the cover point is not reached. */
  readonly depth?: number;
  /** The run that makes the assertion fail or reaches the cover point, if there is one. */
  readonly trace?: ProofTrace;
}

/** The outcome of `prove`. */
export interface ProofReport {
  /** Proved if every assertion is, and every cover point is reached. Failed if one has, or one is unreachable. */
  readonly status: "proved" | "failed" | "undecided";
  readonly properties: readonly PropertyResult[];
  /** What the results rest on: each `assume`, and what the options and the design add. */
  readonly assumptions: readonly string[];
  /** Whether it ran out of time. */
  readonly timedOut: boolean;
}
