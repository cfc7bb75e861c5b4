import { placeOf } from "../netlist/problems.ts";
import type { Assertion } from "../netlist/types.ts";
import { scopePath } from "../netlist/walk.ts";

/** The design did something that ends the simulation. */
export class SimulationError extends Error {
  override readonly name: string = "SimulationError";
}

/** An `assert` inside the hardware did not hold. */
export class AssertionFailure extends SimulationError {
  override readonly name = "AssertionFailure";

  constructor(
    assertion: Assertion,
    readonly time: number,
  ) {
    super(
      `${placeOf(assertion)}: assertion failed in ${scopePath(assertion.scope)} at time ${time}: ${assertion.message}`,
    );
  }
}
