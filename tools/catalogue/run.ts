import { refuseExtras, startedWith } from "../run/invocation.ts";
import { resolveSettings, type Settings } from "../run/parameters.ts";
import type { RunResult } from "../run/result.ts";
import { runProgram } from "../run/run.ts";
import { findCore } from "./index.ts";

/** How `run` runs a program. */
export interface RunOptions {
  /** A name from `posedge list`; `tomasulo` unless given. */
  readonly core?: string;
  /** The core's parameters, as `--set` gives them. */
  readonly settings?: Settings;
  /** What the program reads. */
  readonly input?: string;
  /** More source files of a MIPS program. Labels that a file declares with `.globl` are shared. */
  readonly files?: readonly string[];
  /** A MIPS program's arguments, which it finds through `$a0` and `$a1`. */
  readonly args?: readonly string[];
  /** Whose habits a MIPS program expects, as in printing floats. Unless given, its source decides. */
  readonly like?: "mars" | "spim";
  /** Folders in which the program may open files, besides the working directory. */
  readonly allowFiles?: readonly string[];
  /** The run ends after this many cycles; 100,000,000 unless given. */
  readonly maxCycles?: number;
  /** Where to write waves. */
  readonly vcd?: string;
  /** Checks every instruction against the instruction set's model. */
  readonly lockstep?: boolean;
}

/** Runs the program in a file on a core, like `posedge run --json`. A fault or a run that does not end is no exception: the result's `ending` tells of it. */
export async function run(program: string, options: RunOptions = {}): Promise<RunResult> {
  const {
    core: name = "tomasulo",
    settings,
    input,
    maxCycles,
    vcd,
    lockstep,
    files,
    args,
    like,
    allowFiles,
  } = options;
  if (maxCycles !== undefined && !(maxCycles >= 1))
    throw new RangeError(`maxCycles is 1 or more, not ${maxCycles}`);
  const core = await findCore(name);
  refuseExtras(core.isa, { others: files, args, like });
  const loaded = startedWith(core.isa.load(program, resolveSettings(core, settings), files), { args, like });
  return runProgram(core, loaded, { settings, input, maxCycles, vcd, lockstep, folders: allowFiles });
}
