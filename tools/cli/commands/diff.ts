import type { Command } from "commander";
import { signalsOption } from "./wave.ts";

export function register(program: Command): void {
  program
    .command("diff")
    .description("find the first difference between two dumps")
    .argument("<a.vcd>", "a .vcd, .vcd.gz or .fst")
    .argument("<b.vcd>", "another, with any timescale")
    .addOption(signalsOption())
    .option("--scope-a <scope>", "compare only what is under this scope of the first")
    .option("--scope-b <scope>", "compare only what is under this scope of the second")
    .option("--from <time>", "the first time, in the first dump's units or with a unit, as in 2.5us")
    .option("--to <time>", "the last time")
    .option("--json", "print the result as JSON")
    .action(async (a, b, options) => (await import("../waves/diff.ts")).diffDumps([a, b], options));
}
