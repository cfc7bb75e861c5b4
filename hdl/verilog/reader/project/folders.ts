/** Finds files in a project's folders. */
import { type Dirent, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

/** A search for one file gives up after this many, since it may have begun in a home folder. */
const MOST_SEARCHED = 20_000;

function statOf(path: string): { isFile(): boolean } | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The first of the folders that has `name`, which may be written with backslashes. */
export function findIn(folders: readonly string[], name: string): string | undefined {
  const portable = name.replace(/\\+/g, "/");
  return folders.map((folder) => resolve(folder, portable)).find((path) => statOf(path)?.isFile());
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** Shallowest first. Hidden files, packages and links to folders are passed over. */
export function* filesUnder(root: string, levels = Number.POSITIVE_INFINITY): Generator<string> {
  const folders = [{ folder: root, level: 0 }];
  for (const { folder, level } of folders) {
    for (const entry of entriesOf(folder)) {
      if (/^(\.|node_modules$|__MACOSX$)/.test(entry.name)) continue;
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) yield path;
      else if (level < levels) folders.push({ folder: path, level: level + 1 });
    }
  }
}

/** The last part of a path from any system. */
export const lastPart = (path: string): string => path.split(/[/\\]/).at(-1) as string;

/** A file with the same last part as `name`, in any case, in or a little below the first folder that has one. */
export function findNearby(folders: readonly string[], name: string, levels: number): string | undefined {
  const wanted = lastPart(name).toLowerCase();
  for (const folder of folders) {
    let searched = 0;
    for (const path of filesUnder(folder, levels)) {
      if (lastPart(path).toLowerCase() === wanted && findIn(["."], path)) return resolve(path);
      if (++searched === MOST_SEARCHED) break;
    }
  }
  return undefined;
}
