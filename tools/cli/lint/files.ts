/** The source files that the arguments name. */
import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../hdl/io/index.ts";

const SOURCE = /\.[cm]?[jt]s$/;
const DECLARATIONS = /\.d\.[cm]?ts$/;
/** Not the user's own writing. Such a folder is still read if it is named. */
const SKIPPED = /^(\..*|node_modules|vendor|dist|coverage)$/;

function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (SKIPPED.test(entry.name)) return [];
    if (entry.isDirectory()) return filesUnder(path);
    const isSource = SOURCE.test(entry.name) && !DECLARATIONS.test(entry.name);
    return isSource && statSync(path, { throwIfNoEntry: false })?.isFile() ? [path] : [];
  });
}

/** Gives real paths, as Node gives them in a stack trace. */
export function sourceFiles(paths: readonly string[]): string[] {
  const files = paths.flatMap((path) => {
    const found = statSync(path, { throwIfNoEntry: false });
    if (!found) throw new InputError(`there is no file or folder ${path}`);
    if (found.isDirectory()) return filesUnder(path);
    if (!SOURCE.test(path)) throw new InputError(`${path} is not a TypeScript or JavaScript file`);
    return [path];
  });
  if (files.length === 0)
    throw new InputError(`there is no TypeScript or JavaScript file in ${paths.join(", ")}`);
  return [...new Set(files.map((file) => realpathSync(file)))].sort();
}
