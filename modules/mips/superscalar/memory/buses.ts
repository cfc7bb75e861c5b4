/** What passes between the parts of the memory system. */
import { bundle, indexBits } from "../../../../hdl/index.ts";

/** How many misses can be under way at once. */
export const MISSES = 8;

/** A line for a first-level cache, or a `page` for a TLB; for `data`, or else for instructions. */
export const Block = bundle({ data: 1, page: 1, address: 32 });

export const Request = bundle({ valid: 1, block: Block });

/** An entry of the miss queue. */
export const Miss = bundle({ valid: 1, entry: indexBits(MISSES) });
