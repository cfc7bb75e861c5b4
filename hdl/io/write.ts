/** Writing files, with failures that name the file and the cause. */
import { copyFileSync, existsSync, mkdirSync, openSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError } from "./input-error.ts";
import { aboutToWrite } from "./used-files.ts";

const PLAINER: Readonly<Record<string, string>> = {
  EEXIST: "part of the path is a file, not a directory",
  ENOTDIR: "part of the path is a file, not a directory",
  EISDIR: "this is a directory, not a file",
};

/** Runs `write`, and turns a refusal by the system into an `InputError`. */
export function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    const { code = "", errno } = error as NodeJS.ErrnoException;
    if (errno === undefined) throw error;
    throw new InputError(
      `cannot write ${path}: ${PLAINER[code] ?? getSystemErrorMap().get(errno)?.[1] ?? code}`,
    );
  }
}

/** Makes the folder that `path` is in. Node's recursive `mkdir` never returns on some paths, as under /proc. */
export function makeFolderFor(path: string): void {
  const folder = dirname(path);
  if (folder === path || existsSync(folder)) return;
  makeFolderFor(folder);
  try {
    mkdirSync(folder);
  } catch (error) {
    // Another process may have made it meanwhile.
    if (!existsSync(folder)) throw error;
  }
}

/** Opens an empty file, and makes its folder if need be. */
export function createFile(path: string): number {
  aboutToWrite(path);
  return writing(path, () => {
    makeFolderFor(path);
    return openSync(path, "w");
  });
}

/** Writes a whole file, and makes its folder if need be. */
export function writeText(path: string, text: string): void {
  aboutToWrite(path);
  writing(path, () => {
    makeFolderFor(path);
    writeFileSync(path, text);
  });
}

/** Puts a finished file's contents in the place of another's. The first is gone afterwards, even if that is refused. */
export function moveOver(from: string, path: string): void {
  try {
    aboutToWrite(path);
    writing(path, () => copyFileSync(from, path));
  } finally {
    rmSync(from, { force: true });
  }
}

/** Removes a file, if there is one. */
export function removeFile(path: string): void {
  aboutToWrite(path);
  writing(path, () => rmSync(path, { force: true }));
}
