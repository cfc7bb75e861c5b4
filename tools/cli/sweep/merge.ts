/** `posedge sweep --merge`: joins stored results and reports on them, without running anything. */
import { InputError, isFolder, refuseOverwrites } from "../../../hdl/io/index.ts";
import {
  type Journal,
  journalPath,
  latestPlan,
  openJournal,
  readJournal,
  readJournalsIn,
  rowsById,
} from "../../sweep/journal.ts";
import { samePoints } from "../../sweep/records.ts";
import { reportPaths } from "../../sweep/report.ts";
import { Results } from "../../sweep/results.ts";
import { conclude, note, noteDamage, noteDisplaced } from "./conclude.ts";

function readSource(path: string): Journal[] {
  const journals = isFolder(path) ? readJournalsIn(path) : [readJournal(path)];
  if (journals.length === 0) throw new InputError(`${path} holds no sweep results`);
  return journals;
}

/** `sources` are files or folders; without any, `folder` is the source. Gives the exit status. */
export function merge(sources: readonly string[], folder: string, charts: readonly string[] = []): number {
  const paths = sources.length > 0 ? sources : [folder];
  const journals = paths.flatMap(readSource);
  noteDamage(journals);
  const latest = latestPlan(journals);
  if (!latest) throw new InputError(`no sweep has been started in ${paths.join(", ")}`);
  for (const { path, plan } of journals) {
    if (plan && !samePoints(plan, latest))
      note(
        `warning: ${path} is from an earlier, different sweep; only the points that the latest shares count`,
      );
  }
  const present = readJournalsIn(folder);
  const rows = rowsById([...present, ...journals]);
  // A shard cannot tell that a chart's metric is mistyped. Naming charts here drops such a one.
  const { metrics } = new Results(latest, rows);
  const earlier = latest.charts.filter((metric) => charts.length === 0 || metrics.includes(metric));
  const plan = { ...latest, charts: [...new Set([...earlier, ...charts])] };
  refuseOverwrites(
    journals.map(({ path }) => path),
    reportPaths(folder, plan.charts),
  );

  const target = journalPath(folder);
  const own = present.find(({ path }) => path === target);
  const kept = rowsById(own ? [own] : []);
  const added = [...rows.values()].filter((row) => kept.get(row.id)?.status !== row.status);
  const append = openJournal(target, own);
  append(added.map((row) => ({ row })));
  const reported = latestPlan(present);
  if (!own?.plan || !reported || !samePoints(own.plan, plan) || !samePoints(reported, plan))
    append([{ plan: { ...plan, date: new Date().toISOString() } }]);
  const results = new Results(plan, rows);
  noteDisplaced(folder, [reported], rows, results.rows);
  return conclude(folder, results);
}
