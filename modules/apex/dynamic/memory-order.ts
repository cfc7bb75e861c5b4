import {
  allOf,
  anyOf,
  bundle,
  input,
  Module,
  output,
  type Signal,
  type SignalOf,
  times,
} from "../../../hdl/index.ts";
import { isOlder } from "../buses.ts";
import { THREAD_BITS } from "../threads.ts";

/** A load or a store that is `waiting` to start. Its address is `known` once it has both operands. */
export const Access = bundle({ waiting: 1, thread: THREAD_BITS, id: 32, known: 1, address: 32 });

type Accesses = readonly SignalOf<typeof Access>[];

/**
 * Guards the dependences through memory. Memory is accessed as a unit starts, so it is enough to hold an access
 * back while an older one of its thread that may have the same address is waiting, unless both are loads.
 */
export class MemoryOrder extends Module<{ loads: number; stores: number }> {
  loads = times(this.params.loads, () => ({ access: input(Access), held: output(1) }));
  stores = times(this.params.stores, () => ({ access: input(Access), held: output(1) }));

  build(): void {
    const loads = this.loads.map(({ access }) => access);
    const stores = this.stores.map(({ access }) => access);
    const follows = (access: Accesses[number], others: Accesses): Signal<1> =>
      anyOf(
        ...others
          .filter((other) => other !== access)
          .map((other) => {
            const apart = allOf(other.known, access.known, other.address.ne(access.address));
            return allOf(
              other.waiting,
              other.thread.eq(access.thread),
              isOlder(other.id, access.id),
              apart.not(),
            );
          }),
      );
    for (const { access, held } of this.loads) held.assign(follows(access, stores));
    for (const { access, held } of this.stores) held.assign(follows(access, [...loads, ...stores]));
  }
}
