/**
 * Other names for the paths that a simulator cannot take. Verilator ends a path at a space, and neither it nor Icarus
 * reads a file with a byte order mark.
 */
import { statSync, symlinkSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { readBytes, readText } from "../../io/text.ts";

export function hasByteOrderMark(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  return /^(efbbbf|fffe|feff)/.test(Buffer.from(readBytes(path).subarray(0, 3)).toString("hex"));
}

export class Aliases {
  readonly #names = new Map<string, string>();

  /** The same paths in the same order get the same names, so that a build can be kept. */
  constructor(paths: readonly string[]) {
    for (const path of new Set(paths)) {
      if (/[^\w./+-]/.test(path) || hasByteOrderMark(path))
        this.#names.set(path, `posedge_path_${this.#names.size}_${extname(path).replace(/[^\w.]/g, "")}`);
    }
  }

  /** Gives a file's alias, relative to the folder that holds the aliases. */
  nameOf(path: string): string {
    return this.#names.get(path) ?? path;
  }

  makeIn(folder: string): void {
    for (const [path, name] of this.#names) {
      if (hasByteOrderMark(path)) writeFileSync(join(folder, name), readText(path));
      else symlinkSync(path, join(folder, name));
    }
  }

  /** Puts the paths back into what the simulator says. */
  restore(text: string): string {
    return [...this.#names].reduce(
      (restored, [path, name]) => restored.replaceAll(`./${name}`, name).replaceAll(name, () => path),
      text,
    );
  }
}
