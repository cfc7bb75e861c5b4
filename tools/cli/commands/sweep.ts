import { type Command, InvalidArgumentError, Option } from "commander";
import type { Axes } from "../../sweep/configurations.ts";
import type { Shard } from "../../sweep/journal.ts";
import { isMetricName } from "../../sweep/records.ts";
import { positiveInteger } from "../options.ts";
import type { SweepFlags } from "../sweep/sweep.ts";

const DEFAULT_CORES = ["tomasulo"];
const RUN_ONLY = [
  "core",
  "set",
  "study",
  "schedule",
  "input",
  "maxCycles",
  "lockstep",
  "shard",
  "retryFailed",
];

function addList(text: string, earlier: readonly string[] = []): string[] {
  const items = text.split(",").map((item) => item.trim());
  if (items.includes("")) throw new InvalidArgumentError("The list has an empty item.");
  return [...new Set([...(earlier === DEFAULT_CORES ? [] : earlier), ...items])];
}

function addAxis(text: string, earlier: Axes | undefined): Axes {
  const [, key, values] = /^\s*(\w+)\s*=(.+)$/s.exec(text) ?? [];
  if (!key) throw new InvalidArgumentError("Write it as key=value,value,…");
  return { ...earlier, [key]: addList(values, new Map(Object.entries(earlier ?? {})).get(key)) };
}

function addCharts(text: string, earlier: readonly string[] | undefined): string[] {
  const metrics = addList(text, earlier);
  if (!metrics.every(isMetricName)) throw new InvalidArgumentError("Name a column of the CSV, such as ipc.");
  return metrics;
}

function shard(text: string): Shard {
  const [, index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).map(Number);
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError("Write it as i/n, with i from 1 to n.");
  return { index, count };
}

export function register(program: Command): void {
  program
    .command("sweep")
    .description("run programs × cores × parameter values, and write CSV, JSON and SVG charts")
    .argument("[programs...]", "programs, or folders of them; with --merge, stored results")
    .option("-o, --output <folder>", "where results are kept, and resumed from", "sweep-results")
    .addOption(
      new Option("--core <names>", "the cores, with commas between; may be repeated")
        .argParser(addList)
        .default(DEFAULT_CORES, DEFAULT_CORES.join()),
    )
    .option("--set <key=values>", "values to try, with commas between; may be repeated", addAxis)
    .addOption(
      new Option(
        "--study <name>",
        "a ready-made sweep: rob (27 reorder buffers), thesis (the same with caches), precise (six schemes for precise state) or cores (every MIPS core)",
      ).conflicts("core"),
    )
    .option("--schedule", "reorder and pad the instructions to suit each core")
    .option("--input <file>", "what every program reads")
    .option("--max-cycles <n>", "fail a point after n cycles (default: 100,000,000)", positiveInteger)
    .option("--lockstep", "check every instruction against the instruction-set model")
    .option("--chart <metrics>", "draw these columns of the CSV too", addCharts)
    .option("-j, --jobs <n>", "points to run at once (default: one for each processor)", positiveInteger)
    .option("--retry-failed", "run the stored points that failed again")
    .option("--shard <i/n>", "run only part i of n, for a cluster", shard)
    .addOption(
      new Option("--merge", "run nothing: join the shards and write the reports").conflicts(RUN_ONLY),
    )
    .action(async (paths: string[], flags: SweepFlags & { merge?: boolean }) => {
      process.exitCode = flags.merge
        ? (await import("../sweep/merge.ts")).merge(paths, flags.output, flags.chart)
        : await (await import("../sweep/sweep.ts")).sweep(paths, flags);
    });
}
