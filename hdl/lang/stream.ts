import { input, output } from "./declare.ts";
import type { Wire } from "./driven.ts";
import type { Shape } from "./shape.ts";
import type { WireOf } from "./shaped-types.ts";

/**
 * Either end of a stream of items of shape `S`. An item passes on each clock edge on which `valid` and `ready` are both 1.
 * The sender holds `valid` and `data` until then, and does not wait for `ready` before it offers.
 */
export type Stream<S extends Shape> = {
  /** From the sender: `data` is an item. */
  readonly valid: Wire<1>;
  /** From the receiver: it takes the item on the coming edge. */
  readonly ready: Wire<1>;
  /** The item that the sender offers. */
  readonly data: WireOf<S>;
};

/** The ports of the end that sends a valid/ready stream. `flipped(stream(shape))` is the end that receives it. */
export function stream<const S extends Shape>(shape: S): Stream<S> {
  return { valid: output(1), ready: input(1), data: output(shape) };
}
