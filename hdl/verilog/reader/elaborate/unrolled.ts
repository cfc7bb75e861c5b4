/** Shortens the statements of an unrolled loop. */
import type { Fill, Memory, Statement, Write } from "../../../netlist/types.ts";
import { actionsOf } from "../../../netlist/walk.ts";
import { same } from "./bits.ts";

/** Whether the writes put one value into every word. */
function fillsAll(memory: Memory, writes: readonly Write[]): boolean {
  const addresses = new Set(writes.map(({ address }) => (address.op === "const" ? address.value : -1n)));
  return (
    addresses.size === memory.depth &&
    !addresses.has(-1n) &&
    writes.every(({ value }) => value.width === memory.width && same(value, writes[0].value))
  );
}

/** Only the last assignment to a net counts, such as the loop's counter. And clearing a memory is one statement. */
export function tidyLoop(body: readonly Statement[]): { statements: Statement[]; fills: Map<Memory, Fill> } {
  const last = new Map(
    body.flatMap((each) => (each.kind === "assign" ? [[each.target, each] as const] : [])),
  );
  const writes = new Map<Memory, Write[]>();
  for (const each of body)
    if (each.kind === "write" && !writes.get(each.target)?.push(each)) writes.set(each.target, [each]);
  const others = actionsOf(body.filter(({ kind }) => kind !== "write"));
  const fills = new Map<Memory, Fill>();
  for (const [target, all] of writes) {
    if (fillsAll(target, all) && !others.some((other) => "target" in other && other.target === target))
      fills.set(target, { kind: "fill", target, value: all[0].value, origin: all[0].origin });
  }
  const statements = body.filter((each) =>
    each.kind === "assign"
      ? last.get(each.target) === each
      : each.kind !== "write" || !fills.has(each.target),
  );
  return { statements: [...statements, ...fills.values()], fills };
}
