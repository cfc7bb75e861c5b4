/** Checks a module while someone else's simulation runs. */
import { InputError } from "../../io/input-error.ts";
import type { Scope } from "../../netlist/types.ts";
import { SimulationError } from "../../sim/errors.ts";
import type { Simulation } from "../../sim/simulation.ts";
import { bindControls, bindPorts, readNet } from "./bind-module.ts";
import { Monitor } from "./monitor.ts";
import { makeReport, type Report } from "./report.ts";
import type { BindOptions, Terms } from "./types.ts";

/** A design broke a contract that was watching it. */
export class ContractViolation extends SimulationError {
  override readonly name = "ContractViolation";

  /** @internal */
  constructor(readonly report: Report) {
    super(`${report.scope} breaks the contract ${report.contract}\n${report}`);
  }
}

/** Gives what makes a report of the cycles so far. */
export function watchScope(
  terms: Terms,
  simulation: Simulation,
  scope: Scope,
  options: BindOptions,
): () => Report {
  const bound = bindPorts(terms, scope, options);
  if (bound.portProblems.length > 0) throw new ContractViolation(makeReport(bound.setting, bound));
  const { clock, reset, setting } = bindControls(terms, bound, scope, simulation);
  if (!clock)
    throw new InputError(`found no clock for ${setting.scope}; name it, as in { map: { clock: "tick" } }`);
  const monitor = new Monitor(terms, setting, bound.nets.map(Boolean));
  // A watch that begins later has missed the reset, so from its first cycle on nothing may be unknown.
  if (simulation.time > 0) monitor.reset();
  monitor.countFrom(simulation.kernel.clockOn(clock)?.rises ?? 0);

  if (reset)
    simulation.beforeEdge(reset.signal.net, reset.activeLow ? "negedge" : "posedge", () => monitor.reset());
  simulation.beforeEdge(clock, terms.edge ?? "posedge", () => {
    const readings = bound.nets.map((net) => readNet(simulation, net));
    monitor.edge(simulation.time, readNet(simulation, reset?.signal.net), readings);
  });
  return () => monitor.report();
}
