/** How a processor, a cache and a slow memory talk: a request is held until the cycle in which it is `ready`. */
import { bundle } from "../../hdl/index.ts";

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

export const BusResponse = bundle({ ready: 1, word: 32 });
