/** The signals to show first when a testbench has failed. */
import type { Expr, Netlist } from "../netlist/types.ts";
import { expressionsOf, subexpressions } from "../netlist/walk.ts";
import { AssertionFailure } from "../sim/errors.ts";
import type { Simulation } from "../sim/simulation.ts";
import { ExpectationFailure } from "./expect.ts";

const MOST_SHOWN = 20;

function signalsIn(exprs: readonly Expr[]): Expr[] {
  return [...subexpressions(exprs)].filter(({ op }) => op === "net" || op === "read");
}

function driversOf(signal: Expr, { drivers }: Netlist): Expr[] {
  return signal.op === "net" ? signalsIn(expressionsOf(drivers.get(signal) ?? [])) : [];
}

/**
 * Lists the clocks, the signals that the failure names and their drivers, and then the `others` that the testbench
 * last used.
 */
export function involvedIn(error: unknown, { kernel, netlist }: Simulation, others: readonly Expr[]): Expr[] {
  let subjects: readonly Expr[] = [];
  if (error instanceof AssertionFailure) subjects = [error.assertion.condition];
  if (error instanceof ExpectationFailure) subjects = error.signals;
  const failed = signalsIn(subjects);
  const signals = [
    ...kernel.clocks.map(({ net }) => net),
    ...failed,
    ...failed.flatMap((signal) => driversOf(signal, netlist)),
    ...signalsIn(others),
  ];
  return [...new Set(signals)].slice(0, MOST_SHOWN);
}
