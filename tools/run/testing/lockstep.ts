/** For the tests of any core. */
import type { Program } from "../../assembler/program.ts";
import type { Core } from "../core.ts";
import { resolveSettings } from "../parameters.ts";
import { formatEnding } from "../result.ts";
import { type RunOptions, runSession } from "../run.ts";
import { WHOLE_RUN } from "../session.ts";

export interface CheckOptions extends Omit<RunOptions, "trace"> {
  readonly trace?: boolean;
}

/**
 * Runs a program in lockstep with the model. Throws unless it comes to the same exit, or the same fault, on both.
 * The result also has the `machine`, whose `dut` can still be looked at.
 */
export async function runChecked(core: Core, source: string | Program, options: CheckOptions = {}) {
  const program =
    typeof source === "string" ? core.isa.assemble(source, resolveSettings(core, options.settings)) : source;
  const trace = options.trace ? WHOLE_RUN : undefined;
  const { result, session } = await runSession(core, program, {
    maxCycles: 200_000,
    lockstep: true,
    ...options,
    trace,
  });
  if (result.ending.kind !== "exit" && result.ending.kind !== "fault") {
    throw new Error(`${core.name} ${JSON.stringify(options.settings ?? {})}\n${formatEnding(result.ending)}`);
  }
  return { ...result, trace: result.trace ?? [], machine: session.machine };
}
