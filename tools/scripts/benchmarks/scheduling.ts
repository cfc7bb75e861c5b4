/** The cycles that static scheduling saves on each workload: `npx tsx tools/scripts/benchmarks/scheduling.ts` */
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { readText } from "../../../hdl/io/index.ts";
import { findCore } from "../../catalogue/index.ts";
import { packageRoot } from "../../catalogue/package.ts";
import { assembleMips } from "../../isa/mips/assembler/assemble.ts";
import { runProgram } from "../../run/run.ts";
import { formatCount } from "../../run/summary.ts";

interface Setup {
  readonly title: string;
  readonly core: "pipeline" | "pipeline-bare";
  readonly forwarding?: boolean;
  readonly delaySlots?: boolean;
}

const SETUPS: readonly Setup[] = [
  { title: "`pipeline`", core: "pipeline" },
  { title: "No forwarding", core: "pipeline", forwarding: false },
  { title: "Delay slots", core: "pipeline", delaySlots: true },
  { title: "`pipeline-bare`", core: "pipeline-bare" },
];

/** Unscheduled code keeps its order, and gets only the nops without which it would be wrong. */
async function cycles(
  file: string,
  { core, forwarding, delaySlots }: Setup,
  scheduled: boolean,
): Promise<number> {
  const bare = core === "pipeline-bare";
  const source = `.set ${bare && !scheduled ? "noreorder" : "reorder"}; ${readText(file)}`;
  const program = assembleMips(source, {
    file,
    forwarding,
    delaySlots,
    schedule: scheduled || bare ? core : undefined,
  });
  const settings = forwarding === undefined ? undefined : { forwarding };
  const result = await runProgram(await findCore(core), program, { settings });
  if (result.exitCode !== 0 || result.warnings.length > 0) throw new Error(`${file} went wrong on ${core}`);
  return result.cycles;
}

const row = (cells: readonly string[]): void => console.log(`| ${cells.join(" | ")} |`);

const folder = join(packageRoot(), "testbenches", "programs", "mips", "workloads");
row(["Workload", ...SETUPS.map(({ title }) => title)]);
row(["---", ...SETUPS.map(() => "---:")]);
for (const name of readdirSync(folder).filter((file) => file.endsWith(".s"))) {
  const cells = [basename(name, ".s")];
  for (const setup of SETUPS) {
    const before = await cycles(join(folder, name), setup, false);
    const after = await cycles(join(folder, name), setup, true);
    cells.push(`${formatCount(before)}, ${(100 * (1 - after / before)).toFixed(1)}%`);
  }
  row(cells);
}
