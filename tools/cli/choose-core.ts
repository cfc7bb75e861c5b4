/** The core and the program that the flags of `run`, `debug` and `asm` ask for. */
import { InputError } from "../../hdl/io/index.ts";
import type { Program } from "../assembler/program.ts";
import { allCores, findCore } from "../catalogue/index.ts";
import type { Core } from "../run/core.ts";
import { refuseExtras, startedWith } from "../run/invocation.ts";
import { resolveSettings, type Settings } from "../run/parameters.ts";
import type { ProgramFlags } from "./program-options.ts";

export interface Choice {
  readonly core: Core;
  readonly settings: Settings;
  readonly program: Program;
}

function load(core: Core, settings: Settings, path: string, flags: ProgramFlags): Program {
  const { schedule, pipelineLoops = false, unroll, latency, others } = flags;
  refuseExtras(core.isa, flags);
  if (!schedule && !pipelineLoops && !unroll && !latency) return core.isa.load(path, settings, others);
  if (!core.schedule) throw new InputError(`there is no scheduler for ${core.name}`);
  return core.schedule(path, settings, { pipelineLoops, unroll, latencies: latency ?? {}, others });
}

function loads(core: Core, path: string): boolean {
  try {
    core.isa.load(path, resolveSettings(core));
    return true;
  } catch {
    return false;
  }
}

/** A program with errors may just be one for another instruction set. */
async function hintAtOtherCore(chosen: Core, path: string): Promise<string> {
  const cores = await allCores();
  const firstOfEach = cores.filter((core) => cores.find(({ isa }) => isa === core.isa) === core);
  const other = firstOfEach.find((core) => core.isa !== chosen.isa && loads(core, path));
  return other && !loads(chosen, path)
    ? `\nThis assembles as ${other.isa.name}: try --core ${other.name}`
    : "";
}

export async function chooseCore(path: string, flags: ProgramFlags): Promise<Choice> {
  const core = await findCore(flags.core);
  const settings = resolveSettings(core, flags.set);
  try {
    const program = startedWith(load(core, settings, path, flags), flags);
    for (const warning of program.warnings ?? []) process.stderr.write(`${warning}\n`);
    return { core, settings, program };
  } catch (error) {
    if (error instanceof InputError && /unknown instruction/.test(error.message))
      error.message += await hintAtOtherCore(core, path);
    throw error;
  }
}
