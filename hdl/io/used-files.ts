/**
 * Keeps a command or a testbench from writing over a file that it read. Reading and writing through this folder
 * is all that it takes; `noteRead` is for files that something else reads, such as another program.
 */
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "./input-error.ts";

interface UsedFiles {
  /** How many pieces of guarded work are under way. Nothing is noted outside them. */
  guards: number;
  readonly read: Set<string>;
  readonly written: Set<string>;
  /** Outputs that a command has named beforehand. */
  readonly planned: Set<string>;
  stopWatching?: () => void;
}

// The state is global to the process, since a user's design may import another copy of this package.
const KEY = Symbol.for("posedge.usedFiles");
const shared = globalThis as { [KEY]?: UsedFiles };
shared[KEY] ??= { guards: 0, read: new Set(), written: new Set(), planned: new Set() };
const used = shared[KEY];

/** Runs `work`, and until it ends refuses to write any file that it has read. */
export async function guardingInputs<T>(work: () => Promise<T>): Promise<T> {
  used.guards++;
  try {
    return await work();
  } finally {
    if (--used.guards === 0) {
      for (const paths of [used.read, used.written, used.planned]) paths.clear();
      used.stopWatching?.();
    }
  }
}

/** Notes that a file was read, by its path or `file:` URL. A file that was written first is no input. */
export function noteRead(file: string | URL): void {
  if (used.guards === 0) return;
  const path = resolve(String(file).startsWith("file:") ? fileURLToPath(file) : String(file));
  if (!used.written.has(path)) used.read.add(path);
}

/** From now on, also notes what a user's code reads whole through `node:fs`: a ROM's contents, a CommonJS module. */
export function noteReadsOfUserCode(): void {
  if (used.guards === 0 || used.stopWatching) return;
  const { readFileSync } = fs;
  const { readFile } = fs.promises;
  const noting = <Read extends object>(read: Read): Read =>
    new Proxy(read, {
      apply(target, self, args: unknown[]) {
        if (typeof args[0] === "string" || args[0] instanceof URL) noteRead(args[0]);
        return Reflect.apply(target as () => unknown, self, args);
      },
    });
  const install = (sync: typeof readFileSync, promised: typeof readFile): void => {
    fs.readFileSync = sync;
    fs.promises.readFile = promised;
    syncBuiltinESMExports();
  };
  install(noting(readFileSync), noting(readFile));
  used.stopWatching = () => {
    install(readFileSync, readFile);
    used.stopWatching = undefined;
  };
}

/** A key that is the same for every path to one file. Devices and pipes have none, since writing them loses nothing. */
function identity(path: string): string | undefined {
  try {
    const stats = fs.statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return resolve(path);
  }
}

function refuseIfAmong(path: string, others: Iterable<string>): void {
  const file = identity(path);
  for (const other of file === undefined ? [] : others)
    if (identity(other) === file)
      throw new InputError(`will not write over ${path}, which this command also uses`);
}

export function refuseIfRead(path: string): void {
  if (fs.existsSync(path)) refuseIfAmong(path, used.read);
}

/** Throws if the file is an input. Call it before replacing or removing a file. */
export function aboutToWrite(path: string): void {
  if (used.guards === 0) return;
  refuseIfRead(path);
  used.written.add(resolve(path));
}

/**
 * Throws if a file that goes beside an output, under a name that the user did not choose, would replace an input or
 * an output.
 */
export function checkSideFile(path: string): void {
  refuseIfAmong(path, [...(fs.existsSync(path) ? used.read : []), ...used.planned]);
}

/**
 * Refuses before the work begins, rather than when it is done: no output may be one of `inputs`, a file that has
 * been read so far, or another of `outputs`.
 */
export function refuseOverwrites(
  inputs: readonly (string | undefined)[],
  outputs: readonly (string | undefined)[],
): void {
  const taken = inputs.flatMap((path) => path || []);
  for (const path of taken) noteRead(path);
  for (const path of outputs) {
    if (!path) continue;
    refuseIfAmong(path, [...taken, ...(fs.existsSync(path) ? used.read : [])]);
    taken.push(path);
    if (used.guards > 0) used.planned.add(resolve(path));
  }
}
