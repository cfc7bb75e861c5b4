/** What the latches between the pipeline's stages hold. */
import { bundle } from "../../../hdl/index.ts";
import { Completion, EFFECTS, Operation, OUTCOME } from "../buses.ts";

/** For a store whose value a load has yet to fetch: the register that the load writes. */
const LATE_VALUE = { awaits_load: 1, awaited: 6 } as const;

/** The latch in front of ALU1, and that in front of Branch. */
export const Issued = bundle({ ...Operation.fields, loads: 1, stores: 1, ...LATE_VALUE });

/** Into ALU2, Delay, Memory and Write Back. For a store, `data` is the value. */
export const Executed = bundle({ ...Completion.fields, loads: 1, ...LATE_VALUE });

/** An instruction past Decode, as the registers and the interlock see it. */
export const Producer = bundle({ valid: 1, ...EFFECTS, ...OUTCOME, loads: 1 });
