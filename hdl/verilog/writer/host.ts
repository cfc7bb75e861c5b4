import type { Assertion } from "../../netlist/types.ts";

/** What the text of a design has to do with the testbench that hosts it, when a simulator is our engine. */
export interface Host {
  /** A signal that rises after power-on. Until then the steps from X are not edges. */
  readonly live: string;
  /** Whether state without an initial value is left X. */
  readonly x: boolean;
  /** The statement that reports a failed assertion. */
  report(assertion: Assertion): string;
}
