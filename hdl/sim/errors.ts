import { placeOf } from "../netlist/problems.ts";
import type { Assertion } from "../netlist/types.ts";
import { scopePath } from "../netlist/walk.ts";
import type { Unknown } from "./logic.ts";
import { explainUnknown } from "./unknowns.ts";

/** The design or its testbench did something that ends the simulation. */
export class SimulationError extends Error {
  override readonly name: string = "SimulationError";
}

/** An `assert` or an `assume` inside the hardware did not hold. */
export class AssertionFailure extends SimulationError {
  override readonly name = "AssertionFailure";
  readonly time: number;
  // Private, so that a test runner does not serialise the netlist with the error.
  readonly #assertion: Assertion;

  /** @internal */
  constructor(assertion: Assertion, time: number, unknown?: Unknown) {
    const why = unknown ? ` (its condition is X; ${explainUnknown(unknown)})` : "";
    const what = assertion.role === "assume" ? "assumption" : "assertion";
    super(
      `${placeOf(assertion)}: ${what} failed in ${scopePath(assertion.scope)} at time ${time}: ${assertion.message}${why}`,
    );
    this.time = time;
    this.#assertion = assertion;
  }

  /** @internal */
  get assertion(): Assertion {
    return this.#assertion;
  }
}
