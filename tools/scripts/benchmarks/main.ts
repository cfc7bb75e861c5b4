/** `npm run bench`: posedge beside Verilator and Icarus. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { Command, Option } from "commander";
import { InputError } from "../../../hdl/io/index.ts";
import { positiveInteger } from "../../cli/options.ts";
import { formatColumns } from "../../run/columns.ts";
import { CASES, cyclesASecond } from "./cases.ts";
import type { Case, Result } from "./result.ts";
import { cachedStart } from "./starts.ts";

interface Flags {
  readonly json?: boolean;
  readonly only?: readonly string[];
  readonly runs: number;
  readonly seconds: number;
  readonly top?: string;
  readonly clock: string;
  readonly reset?: string;
}

function table(results: readonly Result[]): string {
  const figure = (value: number | undefined): string =>
    value === undefined ? "-" : Number(value.toPrecision(3)).toLocaleString("en-US");
  const rows = results.map(({ name, unit, posedge, verilator, icarus, ratio }) => [
    name,
    unit,
    ...[posedge, verilator, icarus, ratio].map(figure),
  ]);
  return formatColumns([["name", "unit", "posedge", "Verilator", "Icarus", "ratio"], ...rows]).join("\n");
}

async function benchmark(
  files: readonly string[],
  { json, only, runs, seconds, top, clock, reset }: Flags,
): Promise<void> {
  const subject = { files, top, clock, reset };
  const chosen: [string, Case][] =
    files.length > 0
      ? [
          [top ?? basename(files[0]), cyclesASecond(subject)],
          ["start", cachedStart(subject)],
        ]
      : Object.entries(CASES).filter(([name]) => only?.includes(name) ?? true);
  const results: Result[] = [];
  // What a design prints goes through this, and would spoil the table.
  const { log } = console;
  console.log = () => {};
  for (const [name, measure] of chosen) {
    if (process.stderr.isTTY) console.error(`measuring ${name}…`);
    const folder = mkdtempSync(join(tmpdir(), "posedge-bench-"));
    try {
      results.push(await measure({ name, folder, runs, seconds }));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  log(json ? JSON.stringify(results, undefined, 2) : table(results));
}

try {
  await new Command("npm run bench --")
    .argument("[files...]", "Verilog of your own to measure, in place of the usual cases")
    .option("--top <module>", "its top module")
    .option("--clock <port>", "its clock", "clk")
    .option("--reset <port>", "its reset, active low if the name ends in n; other inputs stay 0")
    .addOption(new Option("--only <names...>", "some of the usual cases").choices(Object.keys(CASES)))
    .option("--runs <n>", "runs to take the median of", positiveInteger, 5)
    .option("--seconds <n>", "about how long a run takes", positiveInteger, 3)
    .option("--json", "print an array of { name, ratio, … }")
    .action(benchmark)
    .parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
