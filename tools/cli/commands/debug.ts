import type { Command } from "commander";
import { positiveInteger } from "../options.ts";
import { programAction, programCommand, type RunningFlags, runningOptions } from "../program-options.ts";

export function register(program: Command): void {
  const command = programCommand(
    program,
    "debug",
    "step through a program, and look at stages, queues, registers and memory",
  )
    .option("--input <file>", "what the program reads; otherwise it takes the next lines of stdin")
    .option(
      "--max-cycles <n>",
      "the most cycles that one `continue` runs (default: 100,000,000)",
      positiveInteger,
    );
  runningOptions(command).action(
    programAction(async (path, flags: RunningFlags) =>
      (await import("../debug-command.ts")).debugCommand(path, flags),
    ),
  );
}
