import type { Command } from "commander";
import type { DiagramFlags } from "../diagram-command.ts";
import { addDesignOptions, DESIGN_FORMS } from "../options.ts";

export function register(program: Command): void {
  addDesignOptions(program.command("diagram"))
    .description("draw a design as a block diagram, in SVG")
    .argument("[design...]", DESIGN_FORMS)
    .option("-o, --output <file>", "write to a file in place of stdout")
    .option("--scope <path>", "draw the inside of this instance, such as du.rob")
    .option(
      "--hide <names>",
      "leave out these blocks, such as counters,retire*; may be repeated",
      (names: string, earlier: readonly string[] = []) => [...earlier, ...names.split(",")],
    )
    .action(async (designs: string[], flags: DiagramFlags) =>
      (await import("../diagram-command.ts")).diagramCommand(designs, flags),
    );
}
