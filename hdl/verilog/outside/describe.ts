/** Every test makes its design anew, and a simulator need not read the same text twice. */
import { existsSync, readFileSync } from "node:fs";
import { noteRead } from "../../io/used-files.ts";
import { digest } from "../cache.ts";
import type { Hierarchy } from "./hierarchy.ts";
import { dataFilesOf, type Project, type Simulator } from "./simulator.ts";

const KEPT = 8;
const known = new Map<string, { hierarchy: Hierarchy; contents: string }>();

function contentsOf({ files }: Hierarchy): string {
  return digest(files.map((file) => (existsSync(file) ? readFileSync(file) : "")));
}

/** The same object for as long as nothing that it was read from changes. */
export function describe(simulator: Simulator, project: Project): Hierarchy {
  const dataFiles = dataFilesOf(project);
  const key = digest([JSON.stringify([simulator.name, project, [...dataFiles]])]);
  let entry = known.get(key);
  if (!entry || entry.contents !== contentsOf(entry.hierarchy)) {
    const hierarchy = simulator.describe(project);
    entry = { hierarchy, contents: contentsOf(hierarchy) };
  }
  known.delete(key);
  known.set(key, entry);
  if (known.size > KEPT) known.delete([...known.keys()][0]);
  for (const file of [...entry.hierarchy.files, ...dataFiles.values()]) noteRead(file);
  return entry.hierarchy;
}
