/** The lockstep test that every MIPS core passes. */
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Core } from "../../../run/core.ts";
import type { Settings } from "../../../run/parameters.ts";
import type { RunResult } from "../../../run/result.ts";
import { runChecked } from "../../../run/testing/lockstep.ts";
import { assembleMips } from "../assembler/assemble.ts";
import { loadOptions } from "../instruction-set.ts";
import { type RandomProgramOptions, randomProgram } from "./random-program.ts";

export interface RandomCheckOptions extends Omit<RandomProgramOptions, "delaySlots" | "portable"> {
  readonly count: number;
  /** The first program's seed; the others count up from it. */
  readonly seed?: number;
  /** With `delaySlots: true`, the programs fill theirs. */
  readonly settings?: Settings;
  /** Passes each program through the assembler's scheduler first. */
  readonly schedule?: ReturnType<typeof loadOptions>["schedule"];
}

/** Building a core costs far more than running a short program on it. */
const LENGTH = 200;
const INPUT = "a line of input\nshort\n".repeat(20);

/** Keeps a failing program, and gives the command that runs it again. */
function howToRepeat(core: Core, source: string, settings: Settings): string {
  const folder = mkdtempSync(join(tmpdir(), "posedge-"));
  const [program, input] = [join(folder, "random.s"), join(folder, "input.txt")];
  writeFileSync(program, source);
  writeFileSync(input, INPUT);
  const sets = Object.entries(settings).map(([key, value]) => ` --set ${key}=${value}`);
  return `posedge run ${program} --input ${input} --core ${core.name}${sets.join("")} --lockstep --pipeline`;
}

/** Throws at the first program on which the core and the model differ. The results show what was exercised. */
export async function checkRandomPrograms(core: Core, options: RandomCheckOptions): Promise<RunResult[]> {
  const { count, length = LENGTH, seed: first = 1, settings = {}, schedule } = options;
  const results: RunResult[] = [];
  for (let seed = first; seed < first + count; seed++) {
    const source = randomProgram(seed, { ...options, length, delaySlots: settings.delaySlots === true });
    try {
      const program = assembleMips(source, { ...loadOptions(settings), schedule, file: "random.s" });
      const { machine: _, ...result } = await runChecked(
        core,
        { ...program, conventions: "mars" },
        { settings, input: INPUT },
      );
      results.push(result);
    } catch (error) {
      throw new Error(
        `seed ${seed}: ${(error as Error).message}\nTo repeat: ${howToRepeat(core, source, settings)}`,
        { cause: error },
      );
    }
  }
  return results;
}
