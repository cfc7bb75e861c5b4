import { pipeline, pipelineBare, singleCycle } from "../cores/in-order.ts";
import { superscalar } from "../cores/superscalar.ts";
import { tomasulo } from "../cores/tomasulo.ts";

/** The cores that can have coprocessors and devices. */
export const COPROCESSOR_CORES = [singleCycle, pipeline, tomasulo, superscalar];

export const MIPS_CORES = [tomasulo, superscalar, singleCycle, pipeline, pipelineBare];
