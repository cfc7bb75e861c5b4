/** What `npm run bench` measures. A ratio above 1 means that we are faster. */
import { createReadStream, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { elaborate } from "../../../hdl/index.ts";
import { writeDesign } from "../../../hdl/verilog/writer/design.ts";
import { makeUnit, verilogAwaiting } from "./await-bench.ts";
import { OtherSimulators } from "./other-simulators.ts";
import type { Job } from "./ours.ts";
import {
  checkSameState,
  type Launcher,
  median,
  mostMegabytes,
  race,
  script,
  type Timing,
  timeRun,
} from "./race.ts";
import type { Case } from "./result.ts";
import { firstResult } from "./starts.ts";
import { BENCHMARK_CPU, design, type Subject, start } from "./subjects.ts";

const TOMASULO = { core: "tomasulo" };
const ICARUS_CYCLES = 5_000;
const TRIAL_CYCLES = 50_000;
const X_CYCLES_A_SECOND = 4_000_000;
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
    const following = "core" in subject ? [] : [ours({ subject: { ...subject, followsX: true }, cycles })];
    const timings = await race(name, [ours({ subject, cycles }), run(cycles), ...following], runs);
    const [posedge, verilator, followingX] = timings.map((each) => rate(cycles, each));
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
      followingX,
      cycles,
      megabytes: mostMegabytes(timings.flat()),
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
  const [longer] = await race(name, [ours({ subject: TOMASULO, cycles: 3 * cycles })], runs);
  const [twoState, posedge] = [rate(3 * cycles, longer), rate(cycles, timings[1])];
  return { name, ratio: posedge / twoState, unit: "cycles/s", posedge, twoState, cycles, unknownValues };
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
