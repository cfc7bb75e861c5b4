/** Finds the files that `$readmemh` and `$readmemb` name. */
import { dirname, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { readText } from "../../../io/text.ts";
import { digest } from "../../cache.ts";
import { note, shown } from "../notes.ts";
import { findIn, findNearby } from "./folders.ts";
import type { SourceFile } from "./source-file.ts";
import { stringOf } from "./tokens.ts";

interface DataFile {
  readonly path: string;
  /** It is not where the source says, but has that name. */
  readonly substitute: boolean;
}

/** Where a name led, or the digest of a file's text. */
export type DataUse =
  | { readonly name: string; readonly from: string; readonly found: DataFile | undefined }
  | { readonly path: string; readonly digest: string };

const SEARCHED_LEVELS = 3;
const FILE_NAME = /^[^%\n]*\.\w+$/;

export class DataFiles {
  readonly #found = new Map<string, DataFile | undefined>();
  /** All that the import has learnt from the disk through this object. */
  readonly uses: DataUse[] = [];

  /** `folders` are those of the project. */
  constructor(private readonly folders: readonly string[]) {}

  /** The file for a `$readmemh` in the file `from`. `place` begins the note about a substitute. */
  open(name: string, from: string, place: string): string | undefined {
    const file = this.#find(name, from);
    this.uses.push({ name, from, found: file });
    if (file?.substitute) note(`${place}: there is no file ${name}; reading ${shown(file.path)} instead`);
    return file?.path;
  }

  read(path: string): string {
    const text = readText(path);
    this.uses.push({ path, digest: digest([text]) });
    return text;
  }

  /** Whether an earlier import's use would come out the same now. */
  isUnchanged(use: DataUse): boolean {
    if ("name" in use) return isDeepStrictEqual(this.#find(use.name, use.from), use.found);
    return digest([readText(use.path)]) === use.digest;
  }

  /**
   * Without elaborating, any string that looks like a file's name may reach a `$readmemh`. Gives the file for each,
   * and with `announce` notes the substitutes.
   */
  named(files: readonly SourceFile[], parameters: readonly string[], announce = false): Map<string, string> {
    const paths = new Map<string, string>();
    const add = (name: string, from: string, place: string): void => {
      const path = announce ? this.open(name, from, place) : this.#find(name, from)?.path;
      if (path && !paths.has(name)) paths.set(name, path);
    };
    for (const name of parameters) if (FILE_NAME.test(name)) add(name, files[0].path, shown(files[0].path));
    for (const { path, tokens } of files) {
      for (const [at, token] of tokens.entries()) {
        if (token.kind !== "string" || tokens[at - 1]?.text === "`include") continue;
        const task = tokens[at - 1]?.text === "(" ? (tokens[at - 2]?.text ?? "") : "";
        if (/^\$readmem[hb]$/.test(task) || (!task.startsWith("$") && FILE_NAME.test(stringOf(token))))
          add(stringOf(token), path, `${shown(path)}:${token.line}`);
      }
    }
    return paths;
  }

  #find(name: string, from: string): DataFile | undefined {
    const key = `${from}\n${name}`;
    if (!this.#found.has(key)) {
      const own = [...new Set([dirname(from), ...this.folders].map((folder) => resolve(folder)))];
      const exact = findIn([...own, "."], name);
      const path = exact ?? findNearby(own, name, SEARCHED_LEVELS) ?? findNearby(["."], name, 0);
      this.#found.set(key, path === undefined ? undefined : { path, substitute: !exact });
    }
    return this.#found.get(key);
  }
}
