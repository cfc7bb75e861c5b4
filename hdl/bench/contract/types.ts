/** What a user writes to define a contract. */
import type { Value } from "../../lang/widths.ts";
import type { Literal } from "../../netlist/probe.ts";
import type { SimulationOptions } from "../../sim/simulation.ts";
import type { Random } from "../random.ts";

/** The width of each port, by name. */
export type Widths = Readonly<Record<string, number>>;

/** Every port just before one clock edge. */
export type Sample<Ports extends Widths> = { readonly [Name in keyof Ports]: Value<Ports[Name]> };

/** True unless it gives `false` or 0. */
export type Condition<Ports extends Widths> = (now: Sample<Ports>) => boolean | number | bigint;

/** Fails by giving `false` or 0, or a string that says what is wrong. `start` is the cycle in which `when` held. */
export type Check<Ports extends Widths> = (
  now: Sample<Ports>,
  start: Sample<Ports>,
) => boolean | number | bigint | string;

/** What must follow whenever a rule's `when` holds. */
export interface Consequence<Ports extends Widths> {
  /** A cycle in which this holds starts nothing and drops what is pending, as `disable iff` does. */
  unless(condition: Condition<Ports>): Consequence<Ports>;
  /** The check must hold in the same cycle. */
  implies(check: Check<Ports>): void;
  /** The check must hold in the next cycle. */
  next(check: Check<Ports>): void;
  /** The check must hold in the same cycle or in one of the next `within`. */
  eventually(check: Check<Ports>, options: { readonly within: number }): void;
  /** The ports keep their values up to and including the first cycle in which `until` holds. */
  stable(...ports: (keyof Ports & string)[]): { until(condition: Condition<Ports>): void };
}

/** A rule that has a name, and does not yet say what it checks. */
export interface Rule<Ports extends Widths> {
  /** The check must hold in every cycle. */
  always(check: Check<Ports>): void;
  /** Starts a rule that applies only from the cycles in which the condition holds. */
  when(condition: Condition<Ports>): Consequence<Ports>;
}

/** What a contract's `rules` function is given to declare its rules with. */
export interface Rules<Ports extends Widths> {
  /** Declares a rule. Several may share a name, and are then reported as one. */
  rule(name: string): Rule<Ports>;
  /** Runs after all rules have looked at a cycle: the place to update state. An X or Z reads as 0 here. */
  afterCycle(update: (now: Sample<Ports>) => void): void;
  /** Whether an optional port is there. */
  has(port: keyof Ports & string): boolean;
  /** Whether a port is free of X and Z in this cycle. A rule that reads one that is not fails. */
  known(port: keyof Ports & string): boolean;
}

/** Values for some inputs. The others keep theirs, which is 0 at first. */
export type Drive<Inputs extends Widths> = { readonly [Name in keyof Inputs]?: Literal };

export interface StimulusTools<Inputs extends Widths, Outputs extends Widths> {
  /** Seeded, so that a run can be repeated. */
  readonly random: Random;
  /** Whether an optional port is there. */
  has(port: keyof (Inputs & Outputs) & string): boolean;
  /** Sets inputs and gives the settled ports, without a clock edge. */
  peek(inputs?: Drive<Inputs>): Sample<Inputs & Outputs>;
}

type Stimulus<Inputs extends Widths, Outputs extends Widths> = (
  tools: StimulusTools<Inputs, Outputs>,
) => Generator<Drive<Inputs>, void, Sample<Inputs & Outputs>>;

export interface ContractDefinition<Inputs extends Widths, Outputs extends Widths> {
  readonly name: string;
  readonly description?: string;
  readonly inputs?: Inputs;
  readonly outputs?: Outputs;
  /** Ports that a design may leave out. A rule that reads a missing one is skipped. */
  readonly optional?: readonly NoInfer<keyof (Inputs & Outputs) & string>[];
  /** The name to try first. Usual names are found without it. */
  readonly clock?: string;
  /** The clock edge to check on. Unless given, it is the rising one, or the falling one for a unit clocked on that. */
  readonly edge?: "posedge" | "negedge";
  /** The name to try first, with a `!` before it if it is active low, or `false` to look for none. */
  readonly reset?: string | false;
  /** Declares the rules. It runs afresh after every reset, so its local variables are the rules' state. */
  rules?(tools: Rules<Inputs & Outputs>): void;
  /**
   * For a dump that joins a run midway: a cycle after which the rules' state is known again, such as a flush.
   * `afterCycle` sees that cycle, and the rules those after it. Without this, they start at once.
   */
  readonly joinAt?: NoInfer<Condition<Inputs & Outputs>>;
  /** Plays the design's surroundings. Each `yield` sets inputs for a cycle, and gives the ports just before its edge. */
  readonly stimulus?: NoInfer<Stimulus<Inputs, Outputs>>;
}

export interface Port {
  readonly name: string;
  readonly direction: "input" | "output";
  readonly width: number;
  readonly optional: boolean;
}

export interface BindOptions {
  /**
   * What stands for a port on the other side: `"name"`, `"!name"`, `"name[4:0]"`, `"a | b"`, a constant, or `"none"`
   * to waive it. `clock` and `reset` take a name, with a `!` for the falling edge or for active low. The key `"*"`
   * renames all ports at once, as in `{ "*": "in_*" }`. A design's own extra input may be tied to a constant.
   */
  readonly map?: Readonly<Record<string, string>>;
  /** The module is at the interface's other end: the contract's inputs are its outputs. */
  readonly flipped?: boolean;
  /** Fixes design choices that the contract would otherwise work out from what the unit does. */
  readonly options?: Readonly<Record<string, string>>;
}

export interface CheckOptions extends BindOptions {
  /** For a VCD: the scope that holds the ports, or the end of its path. Found by their names unless given. */
  readonly scope?: string;
  /** For a design: the stimulus's seed; 1 unless given. */
  readonly seed?: number;
  /** For a design: how many cycles to drive it; 10,000 unless given. */
  readonly cycles?: number;
  /** For a design: what simulates it. */
  readonly engine?: SimulationOptions["engine"];
  /** For a design: where to write its waves. */
  readonly vcd?: string;
}
