/** Rewrites a design that carries X as one without, over the bounds of its values, for the usual compiler. */
import { zeros } from "../../../netlist/gates.ts";
import type { Net, Netlist, Statement } from "../../../netlist/types.ts";
import { known } from "./bounds.ts";
import type { Values } from "./values.ts";

/** Its processes have only their triggers. Their bodies come from `processes.ts`, as they are run. */
export function boundsNetlist({ top, nets, memories, processes, drivers }: Netlist, values: Values): Netlist {
  const { masks } = values;
  const rewritten = new Map<Net, readonly Statement[]>();
  for (const [net, statements] of drivers) {
    const value = values.outcome(statements, net.latch ? values.of(net) : undefined);
    for (const assign of values.assignments(net, value ?? known(zeros(net.width))))
      rewritten.set(assign.target, [assign]);
  }
  const withMask = (list: readonly Net[]): Net[] =>
    list.flatMap((net) => [net, masks.nets.get(net) ?? []].flat());
  return {
    top: { ...top, nets: withMask(top.nets) },
    scopes: [],
    processes: processes.map((process) => ({ ...process, body: [] })),
    nets: withMask(nets),
    memories: [...memories, ...masks.memories.values()],
    drivers: rewritten,
  };
}
