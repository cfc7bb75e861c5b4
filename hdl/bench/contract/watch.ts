/** Checks a module while someone else's simulation runs. */
import { InputError } from "../../io/input-error.ts";
import type { Scope } from "../../netlist/types.ts";
import { SimulationError } from "../../sim/errors.ts";
import type { Simulation } from "../../sim/simulation.ts";
import { bindControls, bindModule, portReader, readNet } from "./bind-module.ts";
import { makeReport } from "./make-report.ts";
import { Monitor } from "./monitor.ts";
import type { Report } from "./report.ts";
import type { Terms } from "./terms.ts";
import type { BindOptions } from "./types.ts";

/** A design broke a contract that was watching it. */
export class ContractViolation extends SimulationError {
  override readonly name = "ContractViolation";

  /** @internal */
  constructor(readonly report: Report) {
    super(`${report.scope} breaks the contract ${report.contract}\n${report}`);
  }
}

/** Gives a function that reports on the cycles so far. */
export function watchScope(
  terms: Terms,
  simulation: Simulation,
  scope: Scope,
  options: BindOptions,
): () => Report {
  const bound = bindModule(terms, scope, options);
  if (bound.portProblems.length > 0)
    throw new ContractViolation(
      makeReport(bound.setting, { portProblems: bound.portProblems, map: bound.map }),
    );
  const { clock, edge = "posedge", reset, setting } = bindControls(terms, bound, scope, simulation.netlist);
  if (!clock)
    throw new InputError(`found no clock for ${setting.scope}; name it, as in { map: { clock: "tick" } }`);
  const monitor = new Monitor(terms, { ...setting, edge, timescale: simulation.timescale }, bound);
  // A watch that begins later has missed the reset, so from its first cycle on nothing may be unknown.
  if (simulation.time > 0) monitor.reset();
  monitor.countFrom(simulation.kernel.clockOn(clock)?.rises ?? 0);

  if (reset)
    simulation.beforeEdge(reset.signal.net, reset.activeLow ? "negedge" : "posedge", () => monitor.reset());
  const read = portReader(simulation, bound);
  simulation.beforeEdge(clock, edge, () => {
    monitor.edge(simulation.time, readNet(simulation, reset?.signal.net), read());
  });
  return () => monitor.report();
}
