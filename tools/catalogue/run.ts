import { resolveSettings, type Settings } from "../run/parameters.ts";
import type { RunResult } from "../run/result.ts";
import { runProgram } from "../run/run.ts";
import { findCore } from "./index.ts";

export interface RunOptions {
  /** A name from `posedge list`; `tomasulo` unless given. */
  readonly core?: string;
  /** The core's parameters, as `--set` gives them. */
  readonly settings?: Settings;
  /** What the program reads. */
  readonly input?: string;
  readonly maxCycles?: number;
  /** Where to write waves. */
  readonly vcd?: string;
  /** Checks every instruction against the instruction set's model. */
  readonly lockstep?: boolean;
}

/** Like `posedge run --json`. A fault or a run that does not end is no exception: the result's `ending` tells of it. */
export async function run(program: string, options: RunOptions = {}): Promise<RunResult> {
  const { core: name = "tomasulo", settings, input, maxCycles, vcd, lockstep } = options;
  if (maxCycles !== undefined && !(maxCycles >= 1))
    throw new RangeError(`maxCycles is 1 or more, not ${maxCycles}`);
  const core = await findCore(name);
  const loaded = core.isa.load(program, resolveSettings(core, settings));
  return runProgram(core, loaded, { settings, input, maxCycles, vcd, lockstep });
}
