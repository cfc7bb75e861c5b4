import type { Wire } from "../../../hdl/index.ts";

/**
 * A stream whose items are a combinational function of another's, to be linked in its place:
 * `link(mapStream(this.incoming, (byte) => byte.not()), this.outgoing)`. The function may give another shape.
 */
export function mapStream<Data, Result>(
  from: { readonly valid: Wire<1>; readonly ready: Wire<1>; readonly data: Data },
  map: (data: Data) => Result,
): { readonly valid: Wire<1>; readonly ready: Wire<1>; readonly data: Result } {
  return { valid: from.valid, ready: from.ready, data: map(from.data) };
}
