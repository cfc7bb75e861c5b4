import { InputError } from "../../../../../hdl/io/index.ts";
import type { Expression } from "../../../../assembler/expression.ts";
import type { ScheduleOptions } from "../../../../run/core.ts";
import type { Pass } from "../assemble.ts";
import { interlock, withoutNops } from "./interlock.ts";
import { withoutIdleLabels } from "./labels.ts";
import { pipelineLoops } from "./pipeline-loops.ts";
import { labelOf, tieToLabels } from "./targets.ts";
import { type Timing, withLatencies } from "./timing.ts";
import { unrollLoops } from "./unroll.ts";

const MOST_COPIES = 16;

/** The assembler's pass for a machine with this timing. Without `padding`, it leaves stalls to the hardware. */
export function staticScheduler(usual: Timing, options: ScheduleOptions, padding = true): Pass {
  const timing = withLatencies(usual, options.latencies);
  const { unroll = 1 } = options;
  if (unroll > MOST_COPIES) throw new InputError(`--unroll takes 1 to ${MOST_COPIES}, not ${unroll}`);
  return (code, layout) => {
    const last = code.at(-1);
    if (!last) return code;
    const tied = tieToLabels(code, layout);
    const end = labelOf(layout.labelAt(layout.addressOf(last) + 4, last.place) as Expression);
    return withoutIdleLabels(tied, layout.symbols, (steps) => {
      const unrolled = unroll > 1 ? unrollLoops(steps, end, unroll, layout) : steps;
      const overlapped = options.pipelineLoops ? pipelineLoops(unrolled, end, timing, layout) : unrolled;
      const padded = interlock(overlapped, timing);
      return padding ? padded : withoutNops(padded);
    });
  };
}
