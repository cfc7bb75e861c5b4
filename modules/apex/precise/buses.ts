/** The bundles of the machine with precise state. An instruction's tag is the number of its slot in the window. */
import { allOf, bundle, mux, type Operand, type SignalOf } from "../../../hdl/index.ts";
import { EFFECTS, Fault, Ticket } from "../buses.ts";
import { type Result, TAG_BITS } from "../dynamic/buses.ts";
import type { Slot } from "../dynamic/reservation-stations.ts";
import { Cause } from "../encoding.ts";
import { valueFor } from "../results.ts";

/** `predicted` is where fetch went on after it. `address` is that of its data, or where a branch really goes. */
export const WindowEntry = bundle({
  valid: 1,
  ...Ticket.fields,
  predicted: 32,
  done: 1,
  fault: Fault,
  branches: 1,
  stores: 1,
  address: 32,
});

/** An instruction as it enters or leaves the window, with the registers that it writes. */
export const Writer = bundle({ valid: 1, tag: TAG_BITS, ...EFFECTS });

/** An instruction's result, and its flags or stepped base. */
export const Values = bundle({ data: 32, second: 32 });

/** Why the handler is entered, where to resume, and the address that was bad. */
export const Exception = bundle({ valid: 1, cause: Cause, pc: 32, address: 32 });

export type Awaited = Pick<SignalOf<typeof Slot>, "ready" | "tag" | "data">;

/** A value of `register`, counting a result that is on the bus in this cycle. */
export function snoop(slot: Awaited, register: Operand<6>, bus: SignalOf<typeof Result>): Awaited {
  const arrives = allOf(slot.ready.not(), bus.valid, bus.tag.eq(slot.tag));
  return {
    ready: slot.ready.or(arrives),
    tag: slot.tag,
    data: mux(arrives, valueFor(bus, register), slot.data),
  };
}
