import type { Expression } from "../../../../assembler/expression.ts";
import type { ScheduleOptions } from "../../../../run/core.ts";
import type { ApexOptions } from "../assemble.ts";
import { interlock } from "./interlock.ts";
import { pipelineLoops } from "./pipeline-loops.ts";
import { labelOf, tieToLabels } from "./targets.ts";
import { type Timing, withLatencies } from "./timing.ts";

/** The assembler's pass for a machine with this timing. */
export function staticScheduler(usual: Timing, options: ScheduleOptions): ApexOptions["schedule"] {
  const timing = withLatencies(usual, options.latencies);
  return (code, layout) => {
    const last = code.at(-1);
    if (!last) return code;
    const steps = tieToLabels(code, layout);
    const end = labelOf(layout.labelAt(layout.addressOf(last) + 4, last.place) as Expression);
    return interlock(options.pipelineLoops ? pipelineLoops(steps, end, timing, layout) : steps, timing);
  };
}
