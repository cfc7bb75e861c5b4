/**
 * Keeps each imported netlist for the next run. An entry is named by a digest of the sources, the options, Yosys and
 * posedge itself. Which data files it needs is known only after elaborating, so it lists those, and they are checked.
 */
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { deserialize, serialize } from "node:v8";
import type { CombBlock, Process } from "../../netlist/types.ts";
import { expressionsOf, subexpressions } from "../../netlist/walk.ts";
import { addEntry, digest, findEntry } from "../cache.ts";
import { note, withNotesMade } from "./notes.ts";
import type { DataUse } from "./project/data-files.ts";
import { filesUnder } from "./project/folders.ts";
import type { Project } from "./project/project.ts";
import { type Reading, readProject } from "./read.ts";
import { Refusal } from "./refusal.ts";
import { Place } from "./yosys/copies.ts";
import { findYosys, includesByMacro } from "./yosys/run.ts";

/** An instance's blocks and processes. */
type Logic = readonly [CombBlock[], Process[]];

interface Entry {
  readonly reading: Reading;
  readonly notes: readonly string[];
  readonly data: readonly DataUse[];
  readonly logic: readonly Logic[];
}

/** A package manager may give all files one modification time, but cannot set the time of their last change. */
function stampOf(path: string): string {
  const { size, mtimeMs, ctimeMs } = statSync(path);
  return `${path} ${size} ${mtimeMs} ${ctimeMs}`;
}

let ownStamp: string | undefined;

/** Once it is built, all of this folder is in one file. */
function ownFiles(): string[] {
  const file = fileURLToPath(import.meta.url);
  return file.endsWith(".ts") ? [...filesUnder(fileURLToPath(new URL("../..", import.meta.url)))] : [file];
}

function nameOf({ source, allFiles }: Project, yosys: string): string {
  ownStamp ??= digest(ownFiles().map(stampOf));
  const options = JSON.stringify({ ...source, dataFiles: [...source.dataFiles] });
  const texts = allFiles.flatMap(({ path, text, includes }) => [
    path,
    text,
    ...[...includes.values()].map((included) => included.path),
  ]);
  // Messages give paths from the working directory.
  return digest([ownStamp, process.version, stampOf(yosys), process.cwd(), options, ...texts]);
}

function putBack({ reading, logic }: Entry): void {
  for (const [i, { scope }] of reading.instances.entries())
    Object.assign(scope, { blocks: logic[i][0], processes: logic[i][1] });
}

/** The serialiser recurses. So the logic leaves its scopes, and its expressions are written first, from the leaves up. */
function save(name: string, reading: Reading, notes: readonly string[], data: readonly DataUse[]): void {
  const logic = reading.instances.map(
    ({ scope }): Logic => [scope.blocks.splice(0), scope.processes.splice(0)],
  );
  const expressions = subexpressions(logic.flat(2).flatMap(({ body }) => expressionsOf(body)));
  const entry: Entry = { reading, notes, data, logic };
  try {
    const bytes = serialize([[...expressions], entry]);
    addEntry("imports", name, (path) => writeFileSync(path, bytes));
  } catch (error) {
    // A full disk, or statements that are nested too deeply, only cost the next run some time.
    if (!(error instanceof RangeError || "syscall" in (error as Error))) throw error;
  } finally {
    putBack(entry);
  }
}

function load(name: string, { data }: Project): Reading | undefined {
  const path = findEntry("imports", name);
  if (!path) return undefined;
  try {
    const entry: Entry = deserialize(readFileSync(path))[1];
    if (!entry.data.every((use) => data.isUnchanged(use))) return undefined;
    for (const origin of entry.reading.origins) Object.setPrototypeOf(origin, Place.prototype);
    putBack(entry);
    entry.notes.forEach(note);
    return entry.reading;
  } catch {
    // The entry is damaged, or a data file cannot be read. Reading afresh mends the one and reports the other.
    return undefined;
  }
}

/** Gives what `readProject` does, and makes the same notes. */
export function readThroughCache(project: Project): Reading | Refusal {
  const yosys = findYosys();
  if (!yosys || project.allFiles.some(({ text }) => includesByMacro(text))) return readProject(project);
  const name = nameOf(project, yosys);
  const kept = load(name, project);
  if (kept) return kept;
  const { result, notes } = withNotesMade(() => readProject(project));
  if (!(result instanceof Refusal)) save(name, result, notes, project.data.uses);
  return result;
}
