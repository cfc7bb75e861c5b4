import { type Command, InvalidArgumentError } from "commander";
import { type Assignments, positiveInteger, setOption } from "../options.ts";

function mapping(text: string, earlier: Assignments | undefined): Assignments {
  const entries = text.split(",").map((entry) => entry.split("=").map((side) => side.trim()));
  if (entries.some((sides) => sides.length !== 2 || sides.includes("")))
    throw new InvalidArgumentError("Write it as port=signal.");
  return { ...earlier, ...Object.fromEntries(entries) };
}

function seed(text: string): number {
  if (/^\d{1,10}$/.test(text) && Number(text) < 2 ** 32) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${2 ** 32 - 1}.`);
}

export function register(program: Command): void {
  program
    .command("check")
    .description("check a design or a VCD against an interface contract")
    .argument("<contract>", "a name from `posedge list`, or file.ts[:Export]")
    .argument("<subject>", "a name from `posedge list`, file.ts[:Export], file.v[:module], or a VCD")
    .option(
      "--map <port=signal>",
      "another name for a port, `clock`, `reset` or `*`; may be repeated",
      mapping,
    )
    .option("--scope <scope>", "VCD: the scope that holds the ports (default: found by their names)")
    .option("--flipped", "design: it is at the interface's other end")
    .addOption(setOption())
    .option("--seed <n>", "design: the stimulus's seed (default: 1)", seed)
    .option("--cycles <n>", "design: how long to drive it (default: 10000)", positiveInteger)
    .option("--vcd <file>", "design: write its waves")
    .option("--strict", "fail also if a rule was never exercised")
    .option("--json", "print the report as JSON")
    .action(async (contract, subject, options) =>
      (await import("../check/check.ts")).checkConformance(contract, subject, options),
    );
}
