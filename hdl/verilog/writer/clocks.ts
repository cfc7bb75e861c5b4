import { findAliases } from "../../netlist/aliases.ts";
import type { Net, Netlist } from "../../netlist/types.ts";
import { isTopInput } from "../../sim/edges.ts";

/** The clocks and asynchronous resets that come from the design's own logic. */
export function derivedTriggers(netlist: Netlist): Set<Net> {
  const aliases = findAliases(netlist);
  const triggers = netlist.processes.flatMap((process) => process.triggers.map(({ net }) => net));
  return new Set(triggers.filter((net) => !isTopInput(aliases.get(net) ?? net)));
}
