/** The bundles that the three dynamically scheduled machines have in common. */
import { bundle } from "../../../hdl/index.ts";
import { Completion, Operation } from "../buses.ts";

export const TAG_BITS = 7;

/** How the result, and the flags or the stepped base, find their readers: a station's number, or physical registers. */
export const TAGS = { tag: TAG_BITS, zero_tag: TAG_BITS } as const;

/** What enters an execution unit, which passes the tags along. */
export const Start = bundle({ ...Operation.fields, ...TAGS });

/** What leaves an execution unit and crosses a result bus. */
export const Result = bundle({ ...Completion.fields, ...TAGS });
