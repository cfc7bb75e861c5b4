/** The races from a design's source to its first cycle. */
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../catalogue/package.ts";
import { poweredOn } from "./first-cycle.ts";
import { OtherSimulators } from "./other-simulators.ts";
import { type Launcher, median, mostMegabytes, race, type Timing, timeRun } from "./race.ts";
import type { Case } from "./result.ts";
import { startVerilog, type VerilogSubject } from "./verilog-subject.ts";

const medianTotal = (timings: readonly Timing[]): number => median(timings.map(({ total }) => total));

function buildAndStart(others: OtherSimulators): Launcher {
  return async () => {
    const { buildSeconds, run } = await others.verilator();
    const first = await run(1)();
    return { ...first, total: buildSeconds + first.total };
  };
}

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

export const firstResult: Case = async ({ name, folder, runs }) => {
  const others = new OtherSimulators({ core: "tomasulo" }, poweredOn(), folder);
  // Neither side has a cache of what it compiled before.
  const where = { cwd: await installedWithSources(folder), env: { ...process.env, TSX_DISABLE_CACHE: "1" } };
  const fromSource: Launcher = () =>
    timeRun(process.execPath, ["--import", "tsx", "tools/scripts/benchmarks/ours-first.js"], where);
  const timings = await race(name, [fromSource, buildAndStart(others)], runs);
  const [posedge, verilator] = timings.map(medianTotal);
  return { name, ratio: verilator / posedge, unit: "s", posedge, verilator };
};

/** Our first run fills an empty cache, and is given apart. */
export function cachedStart(subject: VerilogSubject): Case {
  return async ({ name, folder, runs }) => {
    const others = new OtherSimulators(subject, startVerilog(subject), folder);
    const script = join(await installedWithSources(folder), "tools/scripts/benchmarks/ours-start.js");
    const env = { ...process.env, POSEDGE_CACHE: join(folder, "cache") };
    const ours = (followsX: boolean) => () =>
      timeRun(process.execPath, [script, JSON.stringify({ ...subject, followsX })], { env });
    const first = await ours(true)();
    const timings = await race(name, [ours(false), buildAndStart(others), ours(true)], runs);
    const [posedge, verilator, followingX] = timings.map(medianTotal);
    return {
      name,
      ratio: verilator / posedge,
      unit: "s",
      posedge,
      verilator,
      followingX,
      uncached: first.total,
      megabytes: mostMegabytes([first, ...timings.flat()]),
    };
  };
}
