import { checkDrivers } from "./check-drivers.ts";
import { LIMITS } from "./limits.ts";
import { orderWires } from "./order.ts";
import { DesignError, type Problem, type Report } from "./problems.ts";
import type { Netlist, Scope } from "./types.ts";
import { scopesUnder } from "./walk.ts";

function byPlace(a: Problem, b: Problem): number {
  const files = (a.location?.file ?? "").localeCompare(b.location?.file ?? "");
  return files || (a.location?.line ?? 0) - (b.location?.line ?? 0);
}

/** Checks a built hierarchy. Throws one `DesignError` with what it finds and what was found `earlier`. */
export function assembleNetlist(top: Scope, earlier: readonly Problem[] = []): Netlist {
  const problems = [...earlier];
  const report: Report = (kind, message, origin) =>
    problems.push({ kind, message, location: origin.locate() });
  const scopes = scopesUnder(top);
  const memories = scopes.flatMap((scope) => scope.memories);
  const drivers = orderWires(checkDrivers(scopes, report), report);

  const memoryBits = memories.reduce((sum, memory) => sum + memory.depth * memory.width, 0);
  if (memoryBits > LIMITS.stateBits) {
    report(
      "limit",
      `the memories hold ${memoryBits} bits in all; the limit is ${LIMITS.stateBits}`,
      top.origin,
    );
  }
  if (problems.length > 0) throw new DesignError(problems.sort(byPlace));
  return {
    top,
    scopes,
    nets: scopes.flatMap((scope) => scope.nets),
    memories,
    processes: scopes.flatMap((scope) => scope.processes),
    drivers,
  };
}
