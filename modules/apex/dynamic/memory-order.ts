import { allOf, anyOf, bundle, input, Module, output, type Signal, times } from "../../../hdl/index.ts";
import { isOlder } from "../buses.ts";
import { THREAD_BITS } from "../threads.ts";

/** A load or a store that is `waiting` to start. Its address is `known` once it has both operands. */
export const Access = bundle({ waiting: 1, thread: THREAD_BITS, id: 32, known: 1, address: 32 });

/**
 * Guards the dependences through memory. Memory is accessed as a unit starts, so it is enough to hold an access
 * back while an older one of its thread that may have the same address is waiting, unless both are loads.
 */
export class MemoryOrder extends Module<{ loads: number; stores: number }> {
  loads = times(this.params.loads, () => ({ access: input(Access), held: output(1) }));
  stores = times(this.params.stores, () => ({ access: input(Access), held: output(1) }));

  build(): void {
    const ports = [...this.stores, ...this.loads];
    const reasons = ports.map((): Signal<1>[] => []);
    // One set of comparators for each pair that includes a store. The younger of the two is held.
    for (const [i, { access: store }] of this.stores.entries()) {
      for (let j = i + 1; j < ports.length; j++) {
        const other = ports[j].access;
        const apart = allOf(store.known, other.known, store.address.ne(other.address));
        const conflict = allOf(store.waiting, other.waiting, store.thread.eq(other.thread), apart.not());
        const storeIsOlder = isOlder(store.id, other.id);
        reasons[j].push(conflict.and(storeIsOlder));
        reasons[i].push(conflict.and(storeIsOlder.not()));
      }
    }
    for (const [i, { held }] of ports.entries()) held.assign(anyOf(...reasons[i]));
  }
}
