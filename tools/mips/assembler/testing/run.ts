/** Runs programs on the instruction-set model and in SPIM. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Program } from "../../../assembler/program.ts";
import type { Ending, Model } from "../../../harness/instruction-set.ts";
import type { Settings } from "../../../harness/parameters.ts";
import { BufferedTerminal } from "../../../harness/terminal.ts";
import { mips } from "../../isa.ts";

export interface ModelRun {
  readonly stdout: string;
  readonly ending: Ending;
  readonly instructions: number;
  readonly model: Model;
}

const MAX_INSTRUCTIONS = 3_000_000;

export function runModel(program: Program, input = "", settings: Settings = {}): ModelRun {
  const output: number[] = [];
  const model = mips.model(program, settings, new BufferedTerminal(input, (bytes) => output.push(...bytes)));
  let instructions = 0;
  for (; !model.ending; instructions++) {
    if (instructions > MAX_INSTRUCTIONS) throw new Error(`${program.file} does not end`);
    model.step();
  }
  return { stdout: Buffer.from(output).toString(), ending: model.ending, instructions, model };
}

/** Gives `work` a function that names files in a folder, which is gone afterwards. */
export function inScratchFolder<T>(work: (at: (name: string) => string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "posedge-"));
  try {
    return work((name) => join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Anything that SPIM complains of is thrown. */
export function runSpim(source: string, flags: string[] = []): { stdout: string; status: number | null } {
  return inScratchFolder((at) => {
    writeFileSync(at("program.s"), source);
    const options = { encoding: "utf8", input: "", timeout: 20_000 } as const;
    const { stdout, stderr, status } = spawnSync("spim", [...flags, "-file", at("program.s")], options);
    if (stderr) throw new Error(stderr);
    return { stdout: stdout.replace(/^[\s\S]*?Loaded: .*\n/, ""), status };
  });
}
