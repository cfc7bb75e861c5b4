import {
  allOf,
  comb,
  enumeration,
  input,
  Module,
  output,
  type Signal,
  type SignalOf,
  switchOn,
  when,
} from "../../../hdl/index.ts";
import { valueFor, writesTo } from "../results.ts";
import { Producer } from "./latches.ts";
import { RegisterEntry } from "./registers.ts";

/** Where an operand comes from. `Load` means later, from a load that has not reached Memory yet. */
export const Route = enumeration(3, ["Literal", "Register", "Alu2", "Memory", "Load", "Stall"]);

export interface InterlockParams {
  readonly forwarding: boolean;
  /** The operand is the value of a store, which is not needed before the Memory stage. */
  readonly storeValue: boolean;
}

/** Finds one operand for the instruction in Decode: in the register file, further down the pipeline, or not yet. */
export class Interlock extends Module<InterlockParams> {
  used = input(1);
  reg = input(6);
  literal = input(32);
  entry = input(RegisterEntry);
  /** ALU1 or Branch, then ALU2 or Delay, then Memory: each with what it has computed by the end of the cycle. */
  first = input(Producer);
  second = input(Producer);
  memory = input(Producer);
  route = output(Route);
  data = output(32);

  build(): void {
    const { reg, entry, first, second, memory, route, data } = this;
    const { forwarding, storeValue } = this.params;
    const produces = (stage: SignalOf<typeof Producer>): Signal<1> => stage.valid.and(writesTo(stage, reg));
    // The stepped base of a LOADP comes from the ALU, so only its destination is late.
    const loads = (stage: SignalOf<typeof Producer>): Signal<1> =>
      allOf(stage.valid, stage.loads, stage.dest.eq(reg));
    const lateLoad = storeValue ? Route.Load : Route.Stall;

    // The youngest writer comes first, since its value is the one that counts.
    when(this.used.not(), () => route.assign(Route.Literal))
      .elseWhen(entry.valid, () => route.assign(Route.Register))
      .elseWhen(Number(!forwarding), () => route.assign(Route.Stall))
      .elseWhen(loads(first), () => route.assign(lateLoad))
      .elseWhen(produces(first), () => route.assign(Route.Stall))
      .elseWhen(loads(second), () => route.assign(lateLoad))
      .elseWhen(produces(second), () => route.assign(Route.Alu2))
      .otherwise(() => route.assign(Route.Memory));

    comb(() => {
      switchOn(route)
        .is(Route.Literal, () => data.assign(this.literal))
        .is(Route.Alu2, () => data.assign(valueFor(second, reg)))
        .is(Route.Memory, () => data.assign(valueFor(memory, reg)))
        .otherwise(() => data.assign(entry.data));
    });
  }
}
