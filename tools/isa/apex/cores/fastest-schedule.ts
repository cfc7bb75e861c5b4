/**
 * Software pipelining assumes a machine that runs in order and has no interlocks. On any other, its NOPs and its
 * priming code may cost more than it saves. APEX programs read no input, so a trial run on the core settles it.
 */
import type { Program } from "../../../assembler/program.ts";
import type { Core, ScheduleOptions } from "../../../run/core.ts";
import type { Settings } from "../../../run/parameters.ts";
import { Session } from "../../../run/session.ts";
import { formatCount } from "../../../run/summary.ts";
import type { Pass } from "../assembler/assemble.ts";
import { staticScheduler } from "../assembler/scheduling/schedule.ts";
import { tieToLabels } from "../assembler/scheduling/targets.ts";
import type { Timing } from "../assembler/scheduling/timing.ts";

const LONGEST_TRIAL = 2_000_000;

export interface Trial {
  readonly core: Core;
  readonly settings: Settings;
  readonly options: ScheduleOptions;
  /** What `--schedule` assumes, and what is nearest to the core itself. */
  readonly usual: Timing;
  readonly own: Timing;
  assemble(pass: Pass): Program;
}

/** The cycles that the program takes, or `most` if it has not ended by then. */
function cyclesOf({ core, settings }: Trial, program: Program, most: number): number {
  const { simulation, machine } = new Session(core, program, { settings });
  try {
    return simulation.step(most, machine.attention);
  } finally {
    simulation.close();
  }
}

/** The pipelined program, unless it is slower than the one written: then the fastest of the others, with a warning. */
export function fastestSchedule(trial: Trial): Program {
  const { core, options, usual, own, assemble } = trial;
  const pipelined = assemble(staticScheduler(usual, options));
  const warned = (program: Program, message: string): Program => ({
    ...program,
    warnings: [...(program.warnings ?? []), `${program.file}: warning: ${message}`],
  });
  // A pass that moves nothing, so that missing barriers are inserted here too.
  const written = assemble(tieToLabels);
  let best = { program: written, cycles: cyclesOf(trial, written, LONGEST_TRIAL), how: "left as it is" };
  if (best.cycles === LONGEST_TRIAL)
    return warned(
      pipelined,
      `it runs for over ${formatCount(LONGEST_TRIAL)} cycles, too long to check that pipelining helps`,
    );
  if (cyclesOf(trial, pipelined, best.cycles + 1) <= best.cycles) return pipelined;

  for (const [pipelineLoops, how] of [
    [true, "pipelined for the core's own latencies, without NOPs"],
    [false, "only reordered, without NOPs"],
  ] as const) {
    const program = assemble(staticScheduler(own, { ...options, pipelineLoops }, false));
    const cycles = cyclesOf(trial, program, best.cycles);
    if (cycles < best.cycles) best = { program, cycles, how };
  }
  return warned(
    best.program,
    `the usual software pipelining would slow ${core.name} down, so the program is ${best.how}`,
  );
}
