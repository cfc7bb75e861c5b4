import { type Command, InvalidArgumentError } from "commander";
import { addCoverageOptions } from "../coverage.ts";
import { type Assignments, addDesignOptions, DESIGN_FORMS, positiveInteger } from "../options.ts";

function pairs(text: string, form: string): Assignments {
  const entries = text.split(",").map((entry) => entry.split("=").map((side) => side.trim()));
  if (entries.some((sides) => sides.length !== 2 || sides.includes("")))
    throw new InvalidArgumentError(`Write it as ${form}.`);
  return Object.fromEntries(entries);
}

/** Each use gives some entries, or the path of a file of them. */
function mapping(text: string, earlier: readonly (Assignments | string)[] = []): (Assignments | string)[] {
  return [...earlier, text.includes("=") ? pairs(text, "port=signal") : text];
}

function option(text: string, earlier: Assignments | undefined): Assignments {
  return { ...earlier, ...pairs(text, "name=value") };
}

function seed(text: string): number {
  if (/^\d{1,10}$/.test(text) && Number(text) < 2 ** 32) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 0 to ${2 ** 32 - 1}.`);
}

export function register(program: Command): void {
  const command = addDesignOptions(program.command("check"), { runs: true })
    .description("check a design or a VCD against an interface contract")
    .argument("<contract>", "a name from `posedge list`, or file.ts[:Export]")
    .argument("[subject...]", `a dump (VCD or FST), or ${DESIGN_FORMS}`)
    .option(
      "--map <port=signal>",
      "what stands for a port, `clock`, `reset` or `*`: name, !name, name[4:0], a|b, a constant or none; or a file of such lines; may be repeated",
      mapping,
    )
    .option("--draft-map [file]", "check nothing, but write a map file to edit (default: print it)")
    .option("--option <name=value>", "fix a design choice instead of working it out; may be repeated", option)
    .option("--scope <scope>", "VCD: the scope that holds the ports (default: found by their names)")
    .option("--flipped", "design: it is at the interface's other end")
    .option("--seed <n>", "design: the stimulus's seed (default: 1)", seed)
    .option("--cycles <n>", "design: how long to drive it (default: 10000)", positiveInteger)
    .option("--vcd <file>", "design: write its waves")
    .option("--no-gtkw", "on a failure, write no GTKWave save file, nor the waves for it")
    .option("--strict", "fail also if a rule was never exercised")
    .option("--json", "print the report as JSON, with every violation")
    .action(async (contract, subject, options) =>
      (await import("../check/check.ts")).checkConformance(contract, subject, options),
    );
  addCoverageOptions(command);
}
