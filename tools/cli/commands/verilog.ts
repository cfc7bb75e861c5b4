import type { Command } from "commander";
import { addDesignOptions, DESIGN_FORMS, positiveInteger } from "../options.ts";
import type { VerilogFlags } from "../verilog-command.ts";

export function register(program: Command): void {
  addDesignOptions(program.command("verilog"))
    .description("write a design as Verilog-2005")
    .argument("[design...]", DESIGN_FORMS)
    .option("-o, --output <file>", "write to a file in place of stdout")
    .option("--prefix <text>", "put this before the name of every module, so that two exports can be linked")
    .option("--name <module>", "give the top module this name")
    .option(
      "--testbench <program>",
      "for a core: run the program, and add a testbench that checks the same run",
    )
    .option("--input <file>", "what that program reads (default: nothing)")
    .option("--max-cycles <n>", "record no more than n cycles of it (default: 100,000)", positiveInteger)
    .action(async (designs: string[], flags: VerilogFlags) =>
      (await import("../verilog-command.ts")).verilogCommand(designs, flags),
    );
}
