/** The files that results are appended to: one JSON value a line, so that a kill spoils at most the last line. */
import { appendFileSync, readdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { byteChunks, InputError, isFolder, makeFolderFor, writing } from "../../hdl/io/index.ts";
import { type Entry, HEADER, isObject, isPlan, isRow, type Plan, type Row } from "./records.ts";

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Journal {
  readonly path: string;
  /** The last plan in the file. */
  readonly plan?: Plan;
  readonly rows: readonly Row[];
  /** The numbers of whole lines that could not be read. */
  readonly damaged: readonly number[];
  /** The length of the file without a last line that was cut short. */
  readonly soundBytes: number;
  readonly lacksLineEnd: boolean;
}

const HEADER_LINE = JSON.stringify(HEADER);
const JOURNAL_NAME = /^(results|shard-\d+-of-\d+)\.jsonl$/;

export function journalPath(folder: string, shard?: Shard): string {
  return join(folder, shard ? `shard-${shard.index}-of-${shard.count}.jsonl` : "results.jsonl");
}

function parseLine(line: string): Readonly<Record<string, unknown>> | undefined {
  try {
    const value: unknown = JSON.parse(line.trim());
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function checkHeader(path: string, line: string): void {
  const { format, version } = parseLine(line) ?? {};
  if (format !== HEADER.format || typeof version !== "number" || !(version >= 1))
    throw new InputError(`${path}:1: this is not a file of sweep results`);
  if (version > HEADER.version) {
    throw new InputError(
      `${path}:1: these results are in format version ${version}, and this posedge reads up to version ${HEADER.version}; upgrade posedge`,
    );
  }
}

export function readJournal(path: string): Journal {
  const bytes = Buffer.concat([...byteChunks(path)]);
  const lines = bytes.toString("utf8").split("\n");
  if (lines.length === 1 && HEADER_LINE.startsWith(lines[0]))
    return { path, rows: [], damaged: [], soundBytes: 0, lacksLineEnd: false };
  checkHeader(path, lines[0]);
  const lacksLineEnd = parseLine(lines[lines.length - 1]) !== undefined;
  if (!lacksLineEnd) lines.pop();

  let plan: Plan | undefined;
  const rows: Row[] = [];
  const damaged: number[] = [];
  for (const [index, line] of lines.entries()) {
    if (line.trim() === "") continue;
    const entry = parseLine(line);
    if (isRow(entry?.row)) rows.push(entry.row);
    else if (isPlan(entry?.plan)) plan = entry.plan;
    // Files joined by `cat` have a header each.
    else if (entry?.format === HEADER.format) checkHeader(path, line);
    else damaged.push(index + 1);
  }
  const soundBytes = lacksLineEnd ? bytes.length : bytes.lastIndexOf("\n") + 1;
  return { path, plan, rows, damaged, soundBytes, lacksLineEnd };
}

/** The journals in a folder, or none if it does not exist. */
export function readJournalsIn(folder: string): Journal[] {
  const names = isFolder(folder) ? readdirSync(folder).filter((name) => JOURNAL_NAME.test(name)) : [];
  return names.sort().map((name) => readJournal(join(folder, name)));
}

export function latestPlan(journals: readonly Journal[]): Plan | undefined {
  const plans = journals.flatMap(({ plan }) => plan ?? []);
  return plans.sort((a, b) => a.date.localeCompare(b.date)).at(-1);
}

/** One row for each id. A retry that succeeded counts, whichever file it is in. */
export function rowsById(journals: readonly Journal[]): Map<string, Row> {
  const rows = new Map<string, Row>();
  for (const row of journals.flatMap((journal) => journal.rows))
    if (rows.get(row.id)?.status !== "ok") rows.set(row.id, row);
  return rows;
}

/** Makes the file, or mends the end of the `existing` one. What the returned function appends is on disk at once. */
export function openJournal(
  path: string,
  existing: Journal | undefined,
): (entries: readonly Entry[]) => void {
  const append = (text: string): void => writing(path, () => appendFileSync(path, text, { flush: true }));
  writing(path, () => {
    makeFolderFor(path);
    if (existing && !existing.lacksLineEnd) truncateSync(path, existing.soundBytes);
  });
  if (!existing?.soundBytes) append(`${HEADER_LINE}\n`);
  else if (existing.lacksLineEnd) append("\n");
  return (entries) => append(entries.map((entry) => `${JSON.stringify(entry)}\n`).join(""));
}
