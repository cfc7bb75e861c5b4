/** Keeps what takes long to make, such as an imported netlist or Verilator's build, from one run to the next. */
import { createHash, randomUUID } from "node:crypto";
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
} from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onExit } from "../io/exit.ts";

type Section = "verilator" | "imports";

/** In each section. */
const FILES_KEPT = 100;
const ENTRY = /^[\da-f]{32}(\.[\w-]+)*$/;
let fallback: string | undefined;

export function digest(parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex").slice(0, 32);
}

/** Where the usual place cannot be written, entries last as long as the process. */
function cacheFolder(section: Section): string {
  const { POSEDGE_CACHE, XDG_CACHE_HOME } = process.env;
  try {
    const folder = resolve(
      POSEDGE_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "posedge"),
      section,
    );
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    if (fallback) return fallback;
    const folder = mkdtempSync(join(tmpdir(), "posedge-builds-"));
    onExit(() => rmSync(folder, { recursive: true, force: true }));
    fallback = folder;
    return folder;
  }
}

function dropLeastUsed(folder: string): void {
  const used = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const paths = readdirSync(folder)
    .filter((name) => ENTRY.test(name))
    .map((name) => join(folder, name));
  for (const path of paths.sort((a, b) => used(b) - used(a)).slice(FILES_KEPT)) rmSync(path, { force: true });
}

/** The path of the entry called `name`, if there is one. */
export function findEntry(section: Section, name: string): string | undefined {
  const path = join(cacheFolder(section), name);
  try {
    utimesSync(path, new Date(), new Date());
    return path;
  } catch {
    return existsSync(path) ? path : undefined;
  }
}

/** Has `make` write an entry, and gives its path. Several processes may do so at once. */
export function addEntry(section: Section, name: string, make: (path: string) => void): string {
  const folder = cacheFolder(section);
  const path = join(folder, name);
  const unfinished = `${path}.${randomUUID()}`;
  try {
    make(unfinished);
    renameSync(unfinished, path);
  } finally {
    rmSync(unfinished, { force: true });
  }
  dropLeastUsed(folder);
  return path;
}

/** The path of one of Verilator's files, which `make` writes if it is not there. */
export function cached(name: string, make: (path: string) => void): string {
  return findEntry("verilator", name) ?? addEntry("verilator", name, make);
}
