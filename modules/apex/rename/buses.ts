import { bundle } from "../../../hdl/index.ts";
import { TAG_BITS } from "../dynamic/buses.ts";

/** An instruction can have two destinations, each with a physical register: its result, then the flags or its base. */
export const DESTINATIONS = 2;

/** A value on its way into a physical register. A result bus carries one for each destination. */
export const PhysicalWrite = bundle({ valid: 1, tag: TAG_BITS, data: 32 });
