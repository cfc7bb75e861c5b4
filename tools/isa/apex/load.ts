/** Source files to the program that a core with these settings runs. */
import { InputError, readText } from "../../../hdl/io/index.ts";
import { isImage } from "../../assembler/image.ts";
import type { Program } from "../../assembler/program.ts";
import type { Settings } from "../../run/parameters.ts";
import { type ApexOptions, assembleApex } from "./assembler/assemble.ts";
import { barrierPass } from "./assembler/scheduling/barriers.ts";
import { asThreads } from "./threads.ts";

export interface Source {
  readonly text: string;
  readonly file?: string;
}

export function readSource(file: string): Source {
  const text = readText(file);
  if (isImage(text, file, 4))
    throw new InputError(`${file}: this is machine code; the APEX cores run assembly source`);
  return { text, file };
}

export function assembleFor(sources: readonly Source[], settings: Settings, options: ApexOptions): Program {
  const countsInstructions = settings.branchOffsets === "instructions";
  const { scheme, windowSize, barrierSpacing } = settings;
  const schedule =
    scheme === "barriers"
      ? barrierPass(Number(windowSize), Number(barrierSpacing), options.schedule)
      : options.schedule;
  return asThreads(
    sources.map(({ text, file }) => assembleApex(text, { ...options, file, countsInstructions, schedule })),
    settings,
  );
}
