import { statSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../../hdl/io/index.ts";

/** The same for every path to one file. Devices and pipes have none, since writing them loses nothing. */
function identity(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return resolve(path);
  }
}

/** Refuses to write over a file that the command reads, or to write one file twice. */
export function refuseOverwrites(
  inputs: readonly (string | undefined)[],
  outputs: readonly (string | undefined)[],
): void {
  const taken = new Set(inputs.map((path) => path && identity(path)));
  for (const path of outputs) {
    const file = path && identity(path);
    if (!file) continue;
    if (taken.has(file)) throw new InputError(`will not write over ${path}, which this command also uses`);
    taken.add(file);
  }
}
