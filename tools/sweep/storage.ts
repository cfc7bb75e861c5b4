import type { Scope } from "../../hdl/netlist/types.ts";
import { scopesUnder } from "../../hdl/netlist/walk.ts";

/** The bits of every register and memory in a module and in those below it. */
export function storageBits(module: Scope): number {
  let bits = 0;
  for (const { nets, memories } of scopesUnder(module)) {
    for (const net of nets) if (net.storage === "reg") bits += net.width;
    for (const memory of memories) bits += memory.width * memory.depth;
  }
  return bits;
}
