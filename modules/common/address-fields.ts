/** Cutting an address into the fields that index a table. */
import type { Signal } from "../../hdl/index.ts";

/** The bits of address that `count` places take. `what` names the parameter, for when it is no power of two. */
export function log2(count: number, what: string): number {
  const bits = Math.log2(count);
  if (!Number.isInteger(bits) || bits < 0)
    throw new RangeError(`${what} must be a power of two, not ${count}`);
  return bits;
}

/** `bits` bits from bit `low` up. A table of one entry still has an index, which is then a 0. */
export function indexField(address: Signal, low: number, bits: number): Signal {
  return bits === 0 ? address.bit(0).and(0) : address.slice(low + bits - 1, low);
}
