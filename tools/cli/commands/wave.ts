import { type Command, Option } from "commander";

/** `--signals a b`, `--signals a,b` and `--signals a --signals b` are all the same. */
export function signalsOption(): Option {
  return new Option(
    "--signals <names...>",
    "names, ends of names or scopes; * and ? are wildcards",
  ).argParser((text: string, earlier: string[] | undefined): string[] => [
    ...(earlier ?? []),
    ...text
      .split(",")
      .map((name) => name.trim())
      .filter(Boolean),
  ]);
}

export function register(program: Command): void {
  program
    .command("wave")
    .description("show the waves of a VCD or FST from any simulator")
    .argument("<file.vcd>", "a .vcd, .vcd.gz or .fst")
    .addOption(signalsOption())
    .option("--from <time>", "the first time, in the dump's units or with a unit, as in 2.5us")
    .option("--to <time>", "the last time")
    .addOption(
      new Option("--radix <radix>", "how buses are drawn").choices(["hex", "dec", "bin"]).default("hex"),
    )
    .option("--svg <file>", "draw into an SVG file instead")
    .addOption(new Option("--json", "print every change as JSON instead").conflicts("svg"))
    .action(async (path, options) => (await import("../waves/show.ts")).showWaves(path, options));
}
