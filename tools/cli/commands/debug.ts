import type { Command } from "commander";
import type { DebugFlags } from "../debug-command.ts";
import { positiveInteger } from "../options.ts";
import { programCommand } from "../program-options.ts";

export function register(program: Command): void {
  programCommand(program, "debug", "step through a program, and look at stages, queues, registers and memory")
    .option("--input <file>", "what the program reads; otherwise it takes the next lines of stdin")
    .option(
      "--max-cycles <n>",
      "the most cycles that one `continue` runs (default: 100,000,000)",
      positiveInteger,
    )
    .action(async (path: string, flags: DebugFlags) =>
      (await import("../debug-command.ts")).debugCommand(path, flags),
    );
}
