/** `posedge sweep`: runs the points that are not stored yet. */
import { availableParallelism } from "node:os";
import { InputError, readBytes, refuseOverwrites } from "../../../hdl/io/index.ts";
import { DEFAULT_MAX_CYCLES } from "../../run/run.ts";
import { type Axes, configurationsOf } from "../../sweep/configurations.ts";
import {
  journalPath,
  latestPlan,
  openJournal,
  readJournalsIn,
  rowsById,
  type Shard,
} from "../../sweep/journal.ts";
import { type Point, pointsOf, programFiles } from "../../sweep/points.ts";
import { runPoints } from "../../sweep/pool.ts";
import type { Plan, Row } from "../../sweep/records.ts";
import { reportPaths, writeReports } from "../../sweep/report.ts";
import { Results } from "../../sweep/results.ts";
import { DEFAULT_CHARTS, findStudy, workloadFolder } from "../../sweep/studies.ts";
import type { Conditions } from "../../sweep/worker.ts";
import { interruptible } from "../shutdown.ts";
import { conclude, note, noteDamage, noteDisplaced, noteSome, reportProblems } from "./conclude.ts";
import { Progress } from "./progress.ts";

export interface SweepFlags {
  readonly output: string;
  readonly core: readonly string[];
  readonly set?: Axes;
  readonly study?: string;
  readonly schedule?: boolean;
  readonly input?: string;
  readonly maxCycles?: number;
  readonly lockstep?: boolean;
  readonly chart?: readonly string[];
  readonly jobs?: number;
  readonly shard?: Shard;
  readonly retryFailed?: boolean;
}

async function planSweep(
  paths: readonly string[],
  flags: SweepFlags,
): Promise<{ plan: Plan; points: Point[]; conditions: Conditions }> {
  const study = flags.study === undefined ? undefined : findStudy(flags.study);
  if (paths.length === 0 && !study) throw new InputError("name the programs to run, or a --study");
  const files = programFiles(paths.length > 0 ? paths : [workloadFolder(study)]);
  const bases = (await study?.bases()) ?? flags.core.map((core) => ({ core }));
  const { configurations, refused } = await configurationsOf(
    flags.schedule ? bases.map((base) => ({ ...base, scheduled: true })) : bases,
    flags.set ?? {},
  );
  noteSome(refused.map((reason) => `left out ${reason}`));
  const charts = [...new Set([...Object.keys(study?.charts ?? DEFAULT_CHARTS), ...(flags.chart ?? [])])];
  const conditions = {
    maxCycles: flags.maxCycles ?? DEFAULT_MAX_CYCLES,
    lockstep: flags.lockstep ?? false,
    input: flags.input === undefined ? new Uint8Array() : readBytes(flags.input),
  };
  const points = pointsOf(files, configurations, conditions);
  refuseOverwrites([], reportPaths(flags.output, charts));
  const names = points.map(({ id, program, configuration }) => ({ id, program, configuration }));
  const plan = { date: new Date().toISOString(), study: flags.study, charts, points: names };
  return { plan, points, conditions };
}

function sameButForDate(a: Plan, b: Plan | undefined): boolean {
  return JSON.stringify({ ...a, date: "" }) === JSON.stringify({ ...b, date: "" });
}

/** Gives the exit status. */
export async function sweep(paths: readonly string[], flags: SweepFlags): Promise<number> {
  const { output: folder, shard, jobs = availableParallelism() } = flags;
  const { plan, points, conditions } = await planSweep(paths, flags);
  const journals = readJournalsIn(folder);
  noteDamage(journals);
  const rows = rowsById(journals);
  const path = journalPath(folder, shard);
  const own = journals.find((journal) => journal.path === path);
  const append = openJournal(path, own);
  if (!sameButForDate(plan, own?.plan) || !sameButForDate(plan, latestPlan(journals))) append([{ plan }]);

  const inShard = (_: unknown, index: number): boolean => !shard || index % shard.count === shard.index - 1;
  const share = points.filter(inShard);
  const toRun = share.filter(({ id }) => (flags.retryFailed ? rows.get(id)?.status !== "ok" : !rows.has(id)));
  const stored = share.length - toRun.length;
  note(
    `${shard ? `shard ${shard.index}/${shard.count}: ` : ""}${toRun.length} to run, ${stored} already stored`,
  );

  const progress = new Progress(process.stderr, share.length, stored);
  const finished = (row: Row): void => {
    append([{ row }]);
    rows.set(row.id, row);
    progress.advance(row.status === "failed");
  };
  const stoppedWith = await interruptible(async (signal): Promise<number | undefined> => {
    await runPoints(toRun, { jobs, conditions, signal, finished }).finally(() => progress.clear());
    return signal.reason;
  });

  const results = new Results({ ...plan, points: plan.points.filter(inShard) }, rows);
  // Read again, since another sweep may have run here meanwhile.
  const now = readJournalsIn(folder);
  const subjects = points.map((point) => ({ ...point, core: point.core.name }));
  noteDisplaced(folder, [latestPlan(journals), latestPlan(now)], rowsById(now), subjects);
  if (stoppedWith !== undefined) {
    if (!shard) writeReports(folder, results);
    note(
      `stopped with ${results.rows.length} of ${share.length} points stored; the same command goes on from here`,
    );
    return stoppedWith;
  }
  if (!shard) return conclude(folder, results);
  const status = reportProblems(results.rows);
  note(`results are in ${path}; join the shards with --merge`);
  return status;
}
