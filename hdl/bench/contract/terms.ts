/**
 * A contract as the engine sees it. Besides what users write, the built-in contracts have a checker: a reference model
 * that steps once a cycle and reports on its rules itself, as a scoreboard does in a UVM testbench. That lets one
 * fault break one rule, where independent rules would each see it.
 */
import type { Random } from "../random.ts";
import type { Choice, ChoiceDefinition } from "./choice.ts";
import type { ContractDefinition, Drive, Port, Widths } from "./types.ts";

/** Every port just before a clock edge. One that holds an X or a Z, or is missing, reads as NaN: false, and equal to nothing. */
export type Levels<Ports extends Widths> = { readonly [Name in keyof Ports]: number };

/** What the unit under test is like. It stays the same across resets. */
export interface Unit<Ports extends Widths> {
  /** Whether the port can be read, if only as a constant. */
  has(port: keyof Ports & string): boolean;
  /** Whether the port is a signal of the unit, and not missing or tied to a constant. */
  wired(port: keyof Ports & string): boolean;
  /** Whether the user has mapped the port to `none`. */
  waived(port: keyof Ports & string): boolean;
  /** The width that the unit gives the port. */
  width(port: keyof Ports & string): number;
  isInput(port: keyof Ports & string): boolean;
  /** What the unit calls the port. */
  nameOf(port: keyof Ports & string): string;
  choice(name: string): Choice;
}

export interface CheckedRule<Ports extends Widths> {
  /** Counts one test that the rule passed. */
  pass(): void;
  /** Reports a violation, with a waveform of `ports`. */
  fail(message: string, ports: readonly (keyof Ports & string)[]): void;
}

export interface CheckerTools<Ports extends Widths> extends Unit<Ports> {
  /** Declares a rule. It is left unchecked if one of the ports that it `needs` is missing. */
  rule(name: string, needs?: readonly (keyof Ports & string)[]): CheckedRule<Ports>;
  /** Some bits of a port in this cycle, which may be known although others are not. */
  bits(port: keyof Ports & string, low: number, count: number): number;
  /** Makes a function that gives the first of these ports with an X or a Z in this cycle. */
  firstUnknown<Name extends keyof Ports & string>(ports: readonly Name[]): () => Name | undefined;
  /** Tells the report of something that went unchecked. With a `gap`, the verdict cannot be a pass. */
  unchecked(what: string, gap?: boolean): void;
  /** Tells the report of one more instance of something that went unchecked. The report counts them. */
  skipped(what: string): void;
}

export interface Checker<Ports extends Widths> {
  /** Checks one cycle, and then updates the model. */
  step(now: Levels<Ports>): void;
}

export interface CheckerDefinition<Ports extends Widths, Model extends Checker<Ports> = Checker<Ports>> {
  /** Makes the checker, which happens afresh after every reset. */
  create(tools: CheckerTools<Ports>): Model;
  /** Plays the unit's surroundings, knowing what the model knows. */
  stimulus(model: Model, unit: Unit<Ports>, random: Random): Generator<Drive<Ports>, void, Levels<Ports>>;
  /** What the specification leaves to the designer, by name. */
  readonly choices?: Readonly<Record<string, ChoiceDefinition>>;
  /** Sets of choices that `all=<name>` fixes together. */
  readonly presets?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** What no rule looks at. */
  readonly unchecked?: readonly string[];
  /** Ports that a waveform shows as text, such as an instruction. */
  readonly labels?: { readonly [Name in keyof Ports]?: (now: Levels<Ports>) => string };
}

/** How other people may name and size a contract's ports. */
export interface Naming {
  /** Other names for a port. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
  /** A name for an input's inverse. It is only suggested, and only among a design's inputs. */
  readonly opposites?: Readonly<Record<string, string>>;
  /** Each word of the ports' names, with others that mean the same. */
  readonly synonyms?: Readonly<Record<string, readonly string[]>>;
  /** Words that tell no port from another, and may be added or left out. */
  readonly fillers?: readonly string[];
  /** The most bits that a port may have, where that is more than its own. */
  readonly widest?: Readonly<Record<string, number>>;
  /** A port need not be there if this other one is. */
  readonly replacedBy?: Readonly<Record<string, string>>;
  /** A bus that a unit may keep inside. None of its ports need be there, unless one of the `signs` is. */
  readonly innerBus?: { readonly ports: readonly string[]; readonly signs: readonly string[] };
}

/** What only built-in contracts have. */
export interface Extras {
  readonly checker?: CheckerDefinition<Widths>;
  readonly naming?: Naming;
}

/** A definition whose ports have been checked and listed. */
export interface Terms extends ContractDefinition<Widths, Widths>, Extras {
  readonly ports: readonly Port[];
}
