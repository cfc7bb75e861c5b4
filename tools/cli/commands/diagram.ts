import type { Command } from "commander";
import type { DiagramFlags } from "../diagram-command.ts";
import { setOption } from "../options.ts";

export function register(program: Command): void {
  program
    .command("diagram")
    .description("draw a design as a block diagram, in SVG")
    .argument("<design>", "a name from `posedge list`, file.ts[:Export] or file.v[:module]")
    .option("-o, --output <file>", "write to a file in place of stdout")
    .option("--scope <path>", "draw the inside of this instance, such as du.rob")
    .option(
      "--hide <names>",
      "leave out these blocks, such as counters,retire*; may be repeated",
      (names: string, earlier: readonly string[] = []) => [...earlier, ...names.split(",")],
    )
    .addOption(setOption())
    .action(async (design: string, flags: DiagramFlags) =>
      (await import("../diagram-command.ts")).diagramCommand(design, flags),
    );
}
