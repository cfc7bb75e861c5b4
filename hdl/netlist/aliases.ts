import type { Net, Netlist } from "./types.ts";

/**
 * Maps each wire that only repeats another net, as most ports do, to the net at the start of the chain.
 * A chain does not run through a net in `opaque`.
 */
export function findAliases(netlist: Netlist, opaque: ReadonlySet<Net> = new Set()): Map<Net, Net> {
  const aliases = new Map<Net, Net>();
  for (const [net, statements] of netlist.drivers) {
    const last = statements.at(-1);
    if (last?.kind === "assign" && last.value.op === "net" && !opaque.has(net)) {
      aliases.set(net, aliases.get(last.value) ?? last.value);
    }
  }
  return aliases;
}
