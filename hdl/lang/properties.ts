/** What goes with `assert` in a proof: assumptions, cover points and earlier values. */
import type { Assertion } from "../netlist/types.ts";
import type { Chosen, Option, Sized } from "./choice-types.ts";
import { delayed } from "./delayed.ts";
import { condition, describe } from "./operand.ts";
import { here } from "./origin.ts";
import { fail, record, report, requireRecorder } from "./recorder.ts";
import type { Operand } from "./signal.ts";

function property(role: NonNullable<Assertion["role"]>, holds: Operand<1>, message: string): void {
  const what = `${role}()`;
  const { block, scope } = requireRecorder(what);
  const expr = condition(holds, what);
  if (typeof message !== "string")
    report("misuse", () => `${what} takes a condition and then a few words that name it`);
  else if (block?.kind === "clocked")
    record({ kind: "assert", role, condition: expr, message, scope, origin: here() }, what);
  else report("misuse", () => `${what} tests ${describe(expr)} on a clock edge, so it belongs in always()`);
}

/**
 * States what a design may expect of its inputs, on each edge of the enclosing `always` and under the enclosing
 * conditions. A proof tries only inputs that keep it. A simulation that breaks it stops, as on a failed `assert`.
 */
export function assume(holds: Operand<1>, message: string): void {
  property("assume", holds, message);
}

/**
 * Names something that should be able to happen: `holds` is 1 on an edge of the enclosing `always`, under the enclosing
 * conditions. A proof looks for inputs that get there, and coverage counts how often a simulation did. It stops nothing.
 */
export function cover(holds: Operand<1>, message: string): void {
  property("cover", holds, message);
}

/**
 * A signal or a bundle as it was one edge of the enclosing `always` ago, or `cycles` edges, whatever conditions enclose
 * the call. It is 0 where that would reach back before power-on, or into or before a reset of that block.
 */
export function past<T extends Sized>(value: Option<T>, cycles = 1): Chosen<T> {
  const { clocking } = requireRecorder("past()");
  if (!clocking) fail("misuse", "past() counts the edges of a clock, so it belongs in always()");
  return delayed<T>(clocking.clock, value, { ...clocking.options, cycles, init: 0 as never });
}
