/** Tables of inputs and the outputs that they should give. */
import { describeValue, exprOf } from "../lang/operand.ts";
import type { Signal } from "../lang/signal.ts";
import type { Literal } from "../netlist/probe.ts";
import { isTopInput } from "../sim/edges.ts";
import type { Simulation } from "../sim/simulation.ts";
import { ExpectationFailure, literalFor, type Mismatch, mismatches } from "./expect.ts";

/** One value for each column. `null` leaves an input as it is, and an output unchecked. */
export type Vector = readonly (Literal | string | null)[];

/** Sets the row's inputs, and then checks its other columns. Gives the failure, if there is one. */
export function applyVector(
  simulation: Simulation,
  columns: readonly Signal[],
  row: Vector,
  index: number,
): ExpectationFailure | undefined {
  const place = `row ${index + 1} of the table, [${row.map(String).join(", ")}]`;
  if (row.length !== columns.length)
    throw new RangeError(`${place}, has ${row.length} values for ${columns.length} columns`);
  const checks: number[] = [];
  const found: Mismatch[] = [];
  try {
    for (const [i, signal] of columns.entries()) {
      const expr = exprOf(signal);
      if (!expr) throw new TypeError(`a column is one signal, not ${describeValue(signal)}`);
      if (row[i] === null) continue;
      if (expr.op === "net" && isTopInput(expr)) signal.value = literalFor(expr, row[i]);
      else checks.push(i);
    }
    for (const i of checks) found.push(...mismatches(simulation, columns[i], row[i]));
  } catch (error) {
    (error as Error).message = `${place}: ${(error as Error).message}`;
    throw error;
  }
  return found.length > 0 ? new ExpectationFailure(`${place}: `, found) : undefined;
}
