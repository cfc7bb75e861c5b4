import { findAliases } from "../netlist/aliases.ts";
import type { Net, Netlist } from "../netlist/types.ts";

/** A synchronous reset is a condition like any other in the netlist, so only its name gives it away. */
const USUAL_NAME = /(^|_)[ahnprsw]?(clk|clock|rst|reset)_?(n|b|i|ni|in|n_i|n_in)?$/i;

/** Returns a function that tells whether a port carries a clock or a reset. */
export function clockOrResetTest(netlist: Netlist): (port: Net) => boolean {
  const aliases = findAliases(netlist);
  const source = (net: Net): Net => aliases.get(net) ?? net;
  const triggers = new Set(
    netlist.processes.flatMap(({ triggers }) => triggers.map(({ net }) => source(net))),
  );
  return (port) =>
    port.direction === "input" &&
    port.width === 1 &&
    (USUAL_NAME.test(port.name) || (triggers.has(source(port)) && source(port).direction === "input"));
}
