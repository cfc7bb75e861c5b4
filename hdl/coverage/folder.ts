/** Counts pass from a test runner's workers to its reporter as files in a folder: one for each worker, of JSON lines. */
import { appendFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import { writing } from "../io/write.ts";
import { Counts, keyOf, type Point } from "./points.ts";

/** The environment variable that names the folder. */
export const FOLDER_VARIABLE = "POSEDGE_COVERAGE_FOLDER";

/** The points that each file has already, and which need no line unless they have more hits. */
const written = new Map<string, Set<string>>();

export function appendTo(folder: string, points: readonly Point[]): void {
  const path = join(folder, `${process.pid}-${threadId}.jsonl`);
  const known = (existsSync(path) && written.get(path)) || new Set();
  written.set(path, known);
  const news = points.filter((point) => {
    const key = typeof point.hits === "string" ? keyOf(point) + point.hits : keyOf(point);
    const isNew = !known.has(key);
    known.add(key);
    return isNew || (typeof point.hits === "number" && point.hits > 0);
  });
  if (news.length > 0) writing(path, () => appendFileSync(path, `${JSON.stringify(news)}\n`));
}

export function readFolder(folder: string): Counts {
  const counts = new Counts();
  for (const name of readdirSync(folder)) {
    // A worker that was killed may have left half a line.
    for (const line of readFileSync(join(folder, name), "utf8").split("\n").slice(0, -1))
      counts.add(JSON.parse(line));
  }
  return counts;
}
