/** Verilog takes an unknown name for a new wire. One that nothing drives is a slip, which would quietly read as 0. */
import { didYouMean } from "../../../io/near-names.ts";
import { fail } from "../../../lang/recorder.ts";
import type { Bit, YosysDesign, YosysModule } from "./json.ts";

const IMPLICIT = /^(\w+:\d+): Warning: Identifier `\\?(\S+)' is implicitly declared/gm;

function isDriven(bit: Bit, { ports, cells }: YosysModule): boolean {
  return (
    typeof bit === "string" ||
    Object.values(ports).some(({ direction, bits }) => direction !== "output" && bits.includes(bit)) ||
    Object.values(cells).some(({ connections, port_directions }) =>
      Object.entries(connections).some(
        ([port, bits]) => port_directions?.[port] !== "input" && bits.includes(bit),
      ),
    )
  );
}

function isRead(bit: Bit, { ports, cells }: YosysModule): boolean {
  return (
    Object.values(ports).some(({ bits }) => bits.includes(bit)) ||
    Object.values(cells).some(({ connections }) =>
      Object.values(connections).some((bits) => bits.includes(bit)),
    )
  );
}

export function refuseMisspeltNames(log: string, { modules, originOf }: YosysDesign): void {
  for (const [, place, name] of log.matchAll(IMPLICIT)) {
    for (const module of modules.values()) {
      const wire = module.netnames[name] ?? module.netnames[`\\${name}`];
      if (!wire?.attributes?.src?.startsWith(`${place}.`) || isDriven(wire.bits[0], module)) continue;
      if (name.startsWith("$")) {
        // One that only $display took is harmless.
        if (!isRead(wire.bits[0], module)) continue;
        fail("misuse", `${name} is not hardware, and cannot be simulated`, originOf(wire));
      }
      if (name.includes("."))
        fail(
          "misuse",
          `${name} is a hierarchical name, which cannot be imported; use a port`,
          originOf(wire),
        );
      const others = Object.keys(module.netnames).filter((other) => other !== name);
      fail("undriven", `${name} is neither declared nor driven${didYouMean(name, others)}`, originOf(wire));
    }
  }
}
