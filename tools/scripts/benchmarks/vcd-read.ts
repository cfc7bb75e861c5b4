/**
 * How fast `check`, `diff` and a windowed `wave` read a large dump, and in how much memory.
 * Usage: tsx tools/scripts/benchmarks/vcd-read.ts [megabytes]
 */
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "../../../hdl/bench/random.ts";
import { contract } from "../../../hdl/index.ts";
import { positiveInteger } from "../../cli/options.ts";
import { runCommandLine } from "../../cli/program.ts";

const SCRIPT = fileURLToPath(import.meta.url);
const MEASURE = "--measure";
const WIDTHS = [1, 1, 1, 1, 1, 5, 8, 16, 32, 32];
const CYCLES_REPEATED = 1000;

/** Two designs: how many signals each has besides its stream, and how many of them change in a cycle. */
const SHAPES = { processor: { signals: 2000, changing: 200 }, "small unit": { signals: 30, changing: 12 } };

export const stream = contract({
  name: "stream",
  inputs: { ready: 1 },
  outputs: { valid: 1, data: 32 },
  rules({ rule }): void {
    rule("data holds")
      .when((now) => now.valid)
      .stable("valid", "data")
      .until((now) => now.ready);
    rule("data is taken")
      .when((now) => now.valid)
      .eventually((now) => now.ready, { within: 4 });
  },
});

function code(index: number): string {
  return String.fromCharCode(33 + (index % 94)) + (index < 94 ? "" : code(Math.floor(index / 94)));
}

/** Writes a dump in the style of Icarus Verilog, and gives its last time. */
function writeDump(path: string, bytes: number, { signals, changing }: (typeof SHAPES)["processor"]): number {
  const random = new Random(1);
  const named = Object.entries({ clk: 1, ready: 1, valid: 1, data: 32 });
  const others = Array.from(
    { length: signals },
    (_, i) => [`signal_${i}`, WIDTHS[i % WIDTHS.length]] as const,
  );
  const variables = [...named, ...others];
  const declarations = variables.map(([name, width], i) => `$var wire ${width} ${code(i)} ${name} $end\n`);
  writeFileSync(
    path,
    `$timescale 1ps $end\n$scope module top $end\n${declarations.join("")}$upscope $end\n$enddefinitions $end\n#0\n1"\n0#\n`,
  );
  const change = (i: number): string => {
    const digits = random.bits(variables[i][1]).toString(2);
    return variables[i][1] === 1 ? `${digits}${code(i)}\n` : `b${digits} ${code(i)}\n`;
  };
  const cycles = Array.from({ length: CYCLES_REPEATED }, (_, cycle) => {
    const rest = Array.from({ length: changing }, () =>
      change(random.int(named.length, variables.length - 1)),
    );
    return `${cycle % 2 ? '1"\n' : `0"\n1#\n${change(3)}`}${rest.join("")}`;
  });
  let time = 0;
  while (statSync(path).size < bytes) {
    appendFileSync(
      path,
      cycles
        .map((changes, i) => `#${time + 10 * i + 5}\n0!\n#${time + 10 * i + 10}\n1!\n${changes}`)
        .join(""),
    );
    time += 10 * CYCLES_REPEATED;
  }
  return time;
}

/** Runs one command in this process, and writes what it took to a file. */
async function measure([result, ...args]: readonly string[]): Promise<void> {
  const before = process.cpuUsage();
  process.exitCode = await runCommandLine(args);
  const { user, system } = process.cpuUsage(before);
  writeFileSync(
    result,
    JSON.stringify({ seconds: (user + system) / 1e6, kilobytes: process.resourceUsage().maxRSS }),
  );
}

function benchmark(megabytes: number): void {
  const folder = mkdtempSync(join(tmpdir(), "posedge-vcd-"));
  const [path, result] = [join(folder, "large.vcd"), join(folder, "result.json")];
  try {
    console.log("| Dump | Command | MB read per CPU second | Peak memory, MB |\n|---|---|---|---|");
    for (const [name, shape] of Object.entries(SHAPES)) {
      const end = writeDump(path, megabytes * 1e6, shape);
      const commands = [
        ["check", SCRIPT, path, "--strict"],
        ["diff", path, path],
        ["wave", path, "--from", String(end - 100)],
      ];
      for (const command of commands) {
        execFileSync(process.execPath, [...process.execArgv, SCRIPT, MEASURE, result, ...command], {
          stdio: ["ignore", "ignore", "inherit"],
        });
        const { seconds, kilobytes } = JSON.parse(readFileSync(result, "utf8"));
        const read = (statSync(path).size * command.filter((word) => word === path).length) / 1e6;
        console.log(
          `| ${name} | ${command[0]} | ${Math.round(read / seconds)} | ${Math.round(kilobytes / 1000)} |`,
        );
      }
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

// `check` imports this file for its contract, under a URL with a query.
if (process.argv[1] === SCRIPT && !import.meta.url.includes("?")) {
  const [first = "1000", ...rest] = process.argv.slice(2);
  if (first === MEASURE) void measure(rest);
  else benchmark(positiveInteger(first));
}
