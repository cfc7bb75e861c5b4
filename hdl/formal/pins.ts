/** The `inout` pins of a top module, which the outside may drive too. */
import { notesOf } from "../netlist/chip-edge.ts";
import { operation } from "../netlist/expr.ts";
import { not } from "../netlist/gates.ts";
import type { Assertion, Net, Scope } from "../netlist/types.ts";
import { actionsOf } from "../netlist/walk.ts";
import { ALWAYS } from "./flatten.ts";
import type { Property } from "./model.ts";

export interface TopPin {
  readonly level: Net;
  /** The inputs through which the outside drives it. */
  readonly value: Net;
  readonly enable: Net;
  /** The assertion that its drivers agree. */
  readonly agreement: Assertion;
}

export function topPins({ nets, blocks }: Scope): TopPin[] {
  const assertions = blocks
    .filter((block) => notesOf(block).resolvesBus)
    .flatMap(({ body }) => actionsOf(body))
    .filter((action) => action.kind === "assert");
  return nets.flatMap((level) => {
    if (!notesOf(level).isPin) return [];
    const [value, enable] = ["in", "in_enable"].map((suffix) =>
      nets.find((net) => net.name === `${level.name}_${suffix}` && notesOf(net).resolvesBus),
    );
    const agreement = assertions.find(
      ({ origin, message }) => origin === level.origin && message.endsWith(`.${level.name}`),
    );
    return value && enable && agreement ? { level, value, enable, agreement } : [];
  });
}

/** No design can keep the outside from fighting it. Its own drivers must still agree when the outside lets go. */
export function outsideAgrees({ level, enable, agreement }: TopPin): Property {
  const action: Assertion = {
    ...agreement,
    role: "assume",
    condition: operation("or", 1, not(enable), agreement.condition),
    message: `the outside does not drive ${level.name} against the design`,
  };
  return { action, guard: ALWAYS, body: [action], process: undefined };
}
