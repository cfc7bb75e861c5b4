import { pipeline, pipelineBare, singleCycle } from "../cores/in-order.ts";
import { superscalar } from "../cores/superscalar.ts";
import { tomasulo } from "../cores/tomasulo.ts";

export const MIPS_CORES = [tomasulo, superscalar, singleCycle, pipeline, pipelineBare];
