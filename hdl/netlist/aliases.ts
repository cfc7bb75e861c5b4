import type { Net, Netlist } from "./types.ts";

const found = new WeakMap<Netlist["drivers"], ReadonlyMap<Net, Net>>();

/**
 * Maps each wire that only repeats another net, as most ports do, to the net at the start of the chain.
 * A chain does not run through a net in `opaque`.
 */
export function findAliases(netlist: Netlist, opaque: ReadonlySet<Net> = new Set()): ReadonlyMap<Net, Net> {
  const known = opaque.size === 0 && found.get(netlist.drivers);
  if (known) return known;
  const aliases = new Map<Net, Net>();
  if (opaque.size === 0) found.set(netlist.drivers, aliases);
  for (const [net, statements] of netlist.drivers) {
    const last = statements.at(-1);
    if (last?.kind === "assign" && last.value.op === "net" && !opaque.has(net)) {
      aliases.set(net, aliases.get(last.value) ?? last.value);
    }
  }
  return aliases;
}
