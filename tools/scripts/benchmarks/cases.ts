/** What `npm run bench` measures. A ratio above 1 means that we are faster. */
import {
  cpSync,
  createReadStream,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { elaborate } from "../../../hdl/index.ts";
import { writeDesign } from "../../../hdl/verilog/writer/design.ts";
import { packageRoot } from "../../catalogue/package.ts";
import { makeUnit, verilogAwaiting } from "./await-bench.ts";
import { poweredOn } from "./first-cycle.ts";
import { OtherSimulators } from "./other-simulators.ts";
import type { Job } from "./ours.ts";
import { checkSameState, type Launcher, median, race, script, type Timing, timeRun } from "./race.ts";
import { BENCHMARK_CPU, design, type Subject, start } from "./subjects.ts";

export interface Result {
  readonly name: string;
  readonly ratio: number;
  readonly unit: "cycles/s" | "s";
  readonly posedge: number;
  readonly verilator?: number;
  readonly icarus?: number;
  readonly [detail: string]: unknown;
}

export interface Setup {
  readonly name: string;
  readonly folder: string;
  readonly runs: number;
  /** About how long the other simulator runs each time. */
  readonly seconds: number;
}

export type Case = (setup: Setup) => Promise<Result>;

const TOMASULO = { core: "tomasulo" };
const ICARUS_CYCLES = 5_000;
const TRIAL_CYCLES = 50_000;
const X_CYCLES_A_SECOND = 1_000_000;
const AWAITED_CYCLES_A_SECOND = 100_000;

function ours(job: Job): Launcher {
  return script("ours", job);
}

function rate(cycles: number, timings: readonly Timing[]): number {
  return cycles / median(timings.map(({ seconds }) => seconds));
}

async function cyclesFor(seconds: number, run: (cycles: number) => Launcher): Promise<number> {
  const trial = await run(TRIAL_CYCLES)();
  return Number(((TRIAL_CYCLES * seconds) / Math.max(trial.seconds, 0.001)).toPrecision(2));
}

export function cyclesASecond(subject: Subject): Case {
  return async ({ name, folder, runs, seconds }) => {
    const others = new OtherSimulators(subject, await start(subject), folder);
    const { run } = await others.verilator();
    const cycles = await cyclesFor(seconds, run);
    const [posedge, verilator] = (await race(name, [ours({ subject, cycles }), run(cycles)], runs)).map(
      (timings) => rate(cycles, timings),
    );
    // Icarus is a thousand times slower, so it gets a short run of its own.
    const slow = await (await others.icarus(ICARUS_CYCLES))();
    checkSameState(`${name} in Icarus`, await ours({ subject, cycles: ICARUS_CYCLES })(), slow);
    return {
      name,
      ratio: posedge / verilator,
      unit: "cycles/s",
      posedge,
      verilator,
      icarus: rate(ICARUS_CYCLES, [slow]),
      cycles,
    };
  };
}

async function declaredBits(vcd: string): Promise<number> {
  const input = createReadStream(vcd);
  let bits = 0;
  for await (const line of createInterface({ input })) {
    if (line.includes("$enddefinitions")) break;
    bits += Number(/\$var\s+\w+\s+(\d+)/.exec(line)?.[1] ?? 0);
  }
  input.destroy();
  return bits;
}

const dumping: Case = async ({ name, folder, runs, seconds }) => {
  const vcd = join(folder, "dump.vcd");
  const { run } = await new OtherSimulators(TOMASULO, await start(TOMASULO), folder).verilator(vcd);
  const cycles = await cyclesFor(seconds, run);
  rmSync(vcd);
  const [bits, bytes]: number[][] = [[], []];
  const launchers = [ours({ subject: TOMASULO, cycles, vcd }), run(cycles)].map((launcher, i) => async () => {
    const result = await launcher();
    [bits[i], bytes[i]] = [await declaredBits(vcd), statSync(vcd).size];
    // Left in place, it would be written to the disk during the other's run.
    rmSync(vcd);
    return result;
  });
  const [posedge, verilator] = (await race(name, launchers, runs)).map((timings) => rate(cycles, timings));
  if (bits[0] !== bits[1])
    throw new Error(`the dumps do not hold the same signals: ${bits.join(" and ")} bits`);
  return {
    name,
    ratio: posedge / verilator,
    unit: "cycles/s",
    posedge,
    verilator,
    cycles,
    bits: bits[0],
    bytes,
  };
};

/** Races our run with X against our run without, so the ratio is below 1. */
const carryingX: Case = async ({ name, runs, seconds }) => {
  const withX = (cycles: number): Launcher => ours({ subject: { ...TOMASULO, x: true }, cycles });
  const cycles = Math.ceil(seconds * X_CYCLES_A_SECOND);
  const timings = await race(name, [ours({ subject: TOMASULO, cycles }), withX(cycles)], runs);
  const { state } = timings[1][0];
  const unknownValues = state.filter((value) => value === "x").length;
  if (unknownValues === 0 || unknownValues > state.length / 4)
    throw new Error(`${unknownValues} of ${state.length} values end as X, so the race shows nothing`);
  // Over so few cycles, the two-state run would be mostly warm-up.
  const [longer] = await race(name, [ours({ subject: TOMASULO, cycles: 10 * cycles })], runs);
  const [twoState, posedge] = [rate(10 * cycles, longer), rate(cycles, timings[1])];
  return { name, ratio: posedge / twoState, unit: "cycles/s", posedge, twoState, cycles, unknownValues };
};

/** Builds the package, as installing it does, but leaves all hardware as TypeScript. Gives its folder. */
async function installedWithSources(folder: string): Promise<string> {
  const root = packageRoot();
  const built = join(folder, "package");
  await timeRun(process.execPath, [
    join(root, "node_modules/typescript/bin/tsc"),
    "-p",
    root,
    "--noCheck",
    "--outDir",
    built,
  ]);
  symlinkSync(join(root, "node_modules"), join(built, "node_modules"), "junction");
  cpSync(join(root, "package.json"), join(built, "package.json"));
  await timeRun(process.execPath, ["--import", "tsx", "tools/scripts/package/join-hdl.ts", built], {
    cwd: root,
  });
  rmSync(join(built, "modules"), { recursive: true });
  cpSync(join(root, "modules"), join(built, "modules"), { recursive: true });
  for (const file of readdirSync(join(built, "modules"), { recursive: true, encoding: "utf8" })) {
    const path = join(built, "modules", file);
    if (file.endsWith(".ts"))
      writeFileSync(path, readFileSync(path, "utf8").replaceAll("/hdl/index.ts", "/hdl/index.js"));
  }
  return built;
}

const firstResult: Case = async ({ name, folder, runs }) => {
  const others = new OtherSimulators(TOMASULO, poweredOn(), folder);
  const buildAndStart: Launcher = async () => {
    const { buildSeconds, run } = await others.verilator();
    const first = await run(1)();
    return { ...first, total: buildSeconds + first.total };
  };
  // Neither side has a cache of what it compiled before.
  const where = { cwd: await installedWithSources(folder), env: { ...process.env, TSX_DISABLE_CACHE: "1" } };
  const fromSource: Launcher = () =>
    timeRun(process.execPath, ["--import", "tsx", "tools/scripts/benchmarks/ours-first.js"], where);
  const timings = await race(name, [fromSource, buildAndStart], runs);
  const [posedge, verilator] = timings.map((each) => median(each.map(({ total }) => total)));
  return { name, ratio: verilator / posedge, unit: "s", posedge, verilator };
};

const awaiting: Case = async ({ name, folder, runs, seconds }) => {
  const cycles = Math.ceil(seconds * AWAITED_CYCLES_A_SECOND);
  const netlist = elaborate(makeUnit());
  const design = writeDesign(netlist);
  const inputs = netlist.top.nets.filter((net) => net.direction === "input");
  const [source, program] = [join(folder, "await.v"), join(folder, "await.vvp")];
  writeFileSync(source, design.text + verilogAwaiting(design.top, inputs, cycles));
  await timeRun("iverilog", ["-o", program, source]);
  const timings = await race(
    name,
    [script("ours-awaiting", cycles), () => timeRun("vvp", ["-n", program])],
    runs,
  );
  const [posedge, icarus] = timings.map((each) => rate(cycles, each));
  return { name, ratio: posedge / icarus, unit: "cycles/s", posedge, icarus, cycles };
};

export const CASES: Readonly<Record<string, Case>> = {
  tomasulo: cyclesASecond(TOMASULO),
  pipeline: cyclesASecond({ core: "pipeline" }),
  superscalar: cyclesASecond({ core: "superscalar" }),
  imported: cyclesASecond({ files: [BENCHMARK_CPU], clock: "clk" }),
  "falling-edge": cyclesASecond(design("falling-edge")),
  "two-clocks": cyclesASecond({ ...design("two-clocks"), secondClock: "read_clk" }),
  tables: cyclesASecond(design("tables")),
  idle: cyclesASecond(design("idle")),
  x: carryingX,
  vcd: dumping,
  "first-result": firstResult,
  "testbench-await": awaiting,
};
