import type { Command } from "commander";
import type { DebugFlags } from "../debug-command.ts";
import { coreOption, positiveInteger, setOption } from "../options.ts";

export function register(program: Command): void {
  program
    .command("debug")
    .description("step through a program, and look at stages, queues, registers and memory")
    .argument("<program>", "assembly source, an ELF file or a memory image")
    .addOption(coreOption())
    .addOption(setOption())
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
