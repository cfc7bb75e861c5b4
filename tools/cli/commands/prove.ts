import { type Command, InvalidArgumentError, Option } from "commander";
import { addDesignOptions, DESIGN_FORMS, positiveInteger } from "../options.ts";
import type { ProveFlags } from "../prove-command.ts";

function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a number of seconds above 0.");
}

export function register(program: Command): void {
  addDesignOptions(program.command("prove"))
    .description("prove a design's assertions for all inputs, or that it equals another")
    .argument("[design...]", DESIGN_FORMS)
    .option(
      "--equals <design>",
      "prove that its outputs equal this design's; repeat it for more Verilog files",
      (design: string, earlier: readonly string[] = []) => [...earlier, design],
    )
    .option("--depth <n>", "how many cycles to search (default: 20)", positiveInteger)
    .option("--timeout <seconds>", "leave what is still open then undecided (default: 60)", seconds)
    .option("--reset <input>", "hold this input active in cycle 0, and check nothing until cycle 1")
    .addOption(
      new Option(
        "--power-on <value>",
        "what state without an initial value starts with (default: any)",
      ).choices(["any", "zero"]),
    )
    .option("--vcd <file>", "write the waves of the first failure, or else of the first cover point")
    .option("--testbench <file>", "write the same run as a testbench")
    .option("--json", "print the report as JSON")
    .action(async (designs: string[], flags: ProveFlags) =>
      (await import("../prove-command.ts")).proveCommand(designs, flags),
    );
}
