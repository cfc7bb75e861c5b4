/** Runs the assertions and prints of combinational blocks, which no edge triggers. */
import type { Netlist, Print, Process } from "../netlist/types.ts";
import { expressionsOf, withoutAssignments } from "../netlist/walk.ts";
import { NO_STOP } from "./edges.ts";
import type { CycleEngine, RunResult } from "./engine.ts";
import { digitsOf } from "./logic.ts";

export class Monitors {
  #processes: readonly Process[];
  /** The values of each print that was reached last time. */
  #shown = new Map<Print, string>();

  constructor({ scopes }: Netlist) {
    this.#processes = scopes.flatMap(({ blocks, origin }) =>
      blocks.flatMap((block) => {
        const body = withoutAssignments(block.body);
        return body.length > 0 ? [{ triggers: [], body, origin }] : [];
      }),
    );
  }

  /** Whether `run` has anything left to do. */
  get active(): boolean {
    return this.#processes.length > 0;
  }

  /** A print counts only if it was not reached with the same values last time. */
  run(engine: CycleEngine): RunResult {
    const result = engine.run(this.#processes, 1, NO_STOP);
    const before = this.#shown;
    this.#shown = new Map(
      result.printed?.map(({ statement, values }) => [statement, values.map((v) => digitsOf(v, 0)).join()]),
    );
    // A greeting at power-on must not slow the rest of the run.
    if (this.#processes.some(isFixed)) this.#processes = this.#processes.filter((each) => !isFixed(each));
    const printed = result.printed?.filter(
      ({ statement }) => before.get(statement) !== this.#shown.get(statement),
    );
    return { ...result, printed };
  }
}

function isFixed({ body }: Process): boolean {
  return expressionsOf(body).every(({ op }) => op === "const");
}
