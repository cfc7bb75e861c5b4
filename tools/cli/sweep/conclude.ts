/** How a sweep and a merge end: with the reports, and what is wrong or missing. */

import type { Journal } from "../../sweep/journal.ts";
import type { Plan, PointName, Row } from "../../sweep/records.ts";
import { formatMeans, writeReports } from "../../sweep/report.ts";
import type { NamedRow, Results } from "../../sweep/results.ts";
import { ExitStatus } from "../failure.ts";

const MOST_LISTED = 10;

export function note(line: string): void {
  process.stderr.write(`${line}\n`);
}

export function noteSome(lines: readonly string[]): void {
  for (const line of lines.slice(0, MOST_LISTED)) note(line);
  if (lines.length > MOST_LISTED) note(`and ${lines.length - MOST_LISTED} more`);
}

export function noteDamage(journals: readonly Journal[]): void {
  noteSome(
    journals.flatMap(({ path, damaged }) =>
      damaged.map((line) => `${path}:${line}: warning: this line cannot be read, and is left out`),
    ),
  );
}

function named({ program, configuration }: PointName): string {
  return `${program} on ${configuration}`;
}

type Subject = Pick<Row, "program" | "core" | "settings" | "scheduled">;

/**
 * The reports in a folder are those of one sweep, so rows of the `others` drop out of them. One that has only been
 * run anew, as for a program that was edited, is no loss.
 */
export function noteDisplaced(
  folder: string,
  others: readonly (Plan | undefined)[],
  stored: ReadonlyMap<string, Row>,
  present: readonly Subject[],
): void {
  const keyOf = ({ program, core, settings, scheduled }: Subject): string =>
    JSON.stringify([program, core, settings, scheduled]);
  const kept = new Set(present.map(keyOf));
  const points = new Map(others.flatMap((plan) => plan?.points ?? []).map((point) => [point.id, point]));
  const lost = [...points.values()].filter(({ id }) => {
    const row = stored.get(id);
    return row !== undefined && !kept.has(keyOf(row));
  });
  if (lost.length === 0) return;
  const more = lost.length > 1 ? ` and ${lost.length - 1} more` : "";
  note(
    `warning: ${folder} holds a different sweep, and results.csv no longer has its ${named(lost[0])}${more}`,
  );
  note("Its rows stay stored, and its command reports them again. To keep both, give each sweep its own -o.");
}

/** Lists the points that went wrong, and gives the exit status. */
export function reportProblems(rows: readonly NamedRow[], missing: readonly PointName[] = []): number {
  const firstLine = (text = ""): string => text.split("\n")[0];
  const failed = rows.filter((row) => row.status === "failed");
  noteSome(rows.filter((row) => row.warning).map((row) => `${named(row)}: ${firstLine(row.warning)}`));
  noteSome(failed.map((row) => `failed: ${named(row)}: ${firstLine(row.error)}`));
  noteSome(missing.map((point) => `missing: ${named(point)}`));
  note(`${rows.length - failed.length} ok, ${failed.length} failed, ${missing.length} missing`);
  return failed.length + missing.length > 0 ? ExitStatus.failed : ExitStatus.done;
}

export function conclude(folder: string, results: Results): number {
  const undrawn = writeReports(folder, results);
  process.stdout.write(`${formatMeans(results).join("\n")}\n`);
  const status = reportProblems(results.rows, results.missing);
  note(`results are in ${folder}`);
  for (const line of undrawn) note(`error: ${line}`);
  return status || (undrawn.length > 0 ? ExitStatus.badInput : ExitStatus.done);
}
