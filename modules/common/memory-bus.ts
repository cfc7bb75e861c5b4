/** How a processor, a cache and a slow memory talk: a request is held until the cycle in which it is `ready`. */
import { bundle } from "../../hdl/index.ts";

/** A read or a write of one word, from a processor or a cache. It is held until its response is `ready`. */
export const BusRequest = bundle({
  valid: 1,
  /** A byte address; its low two bits are ignored. */
  address: 32,
  /** The bytes of `data` to write. With 0, it is a read. */
  mask: 4,
  data: 32,
  /** A further word of the line whose first word has just come, which needs no wait. */
  burst: 1,
});

/** The answer to a `BusRequest`: `ready` in the cycle in which it is done, with the `word` that a read asked for. */
export const BusResponse = bundle({ ready: 1, word: 32 });
