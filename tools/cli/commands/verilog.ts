import type { Command } from "commander";
import { positiveInteger, setOption } from "../options.ts";
import type { VerilogFlags } from "../verilog-command.ts";

export function register(program: Command): void {
  program
    .command("verilog")
    .description("write a design as Verilog-2005")
    .argument("<design>", "a name from `posedge list`, file.ts[:Export] or file.v[:module]")
    .option("-o, --output <file>", "write to a file in place of stdout")
    .addOption(setOption())
    .option(
      "--testbench <program>",
      "for a core: run the program, and add a testbench that checks the same run",
    )
    .option("--input <file>", "what that program reads (default: nothing)")
    .option("--max-cycles <n>", "record no more than n cycles of it (default: 100,000)", positiveInteger)
    .action(async (design: string, flags: VerilogFlags) =>
      (await import("../verilog-command.ts")).verilogCommand(design, flags),
    );
}
