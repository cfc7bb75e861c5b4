import { splitLoops as splitWires } from "../../netlist/split-loops.ts";
import type { Net, Scope } from "../../netlist/types.ts";
import type { Draft } from "./draft.ts";

/** Splits vectors whose bits feed one another, also across ports. A loop that remains is real. */
export function splitLoops(drafts: readonly Draft[]): void {
  const draftOf = new Map<Scope, Draft>(drafts.map((draft) => [draft.scope, draft]));
  const driverOf = new Map(
    drafts.flatMap((draft) => [...draft.wires.keys()].map((net) => [net, draft] as const)),
  );
  const newBit = ({ name, origin, scope, direction }: Net, i: number): Net => {
    const fields = { width: 1, storage: "wire", origin, direction: scope.parent && direction } as const;
    return Object.assign((draftOf.get(scope) as Draft).net(fields, `${name}[${i}]`), { anonymous: true });
  };
  for (const [net, bodies] of splitWires(new Map(drafts.flatMap(({ wires }) => [...wires])), newBit))
    for (const [target, body] of bodies) driverOf.get(net)?.wires.set(target, body);
}
