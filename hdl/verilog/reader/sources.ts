/**
 * Gathers copies of a design's files for Yosys, under plain names and in plain UTF-8. So no name of the user's
 * enters a script, and a Yosys that cannot see the disk still finds what is included or read into a memory.
 */
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../../io/input-error.ts";
import { didYouMean } from "../../io/near-names.ts";
import { readText } from "../../io/text.ts";

const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const STRING = String.raw`"((?:\\.|[^"\\\n])*)"`;
const ESCAPED_NAME = String.raw`\\\S+`;
const NAME = String.raw`${ESCAPED_NAME}|[A-Za-z_][\w$]*`;
const MENTION = new RegExp(
  String.raw`${COMMENT}|${ESCAPED_NAME}|(\x60include\s*|\$readmem[hb]\s*\(\s*)?${STRING}`,
  "g",
);
const NOT_CODE = new RegExp(`${ESCAPED_NAME}|${COMMENT}|${STRING}`, "g");
const MODULE_OR_INSTANCE = new RegExp(
  String.raw`\bmodule\s+(${NAME})(\s*(?:\(\s*\)\s*)?;)?|(${NAME})(?=\s*#|\s+(?:${NAME})\s*[([])`,
  "g",
);

export const blank = (text: string): string => text.replace(/[^\n]/g, " ");

/** The text with its comments and strings blanked out. */
export function codeOf(text: string): string {
  return text.replace(NOT_CODE, (match) => (match.startsWith("\\") ? match : blank(match)));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export class Sources {
  /** The text of each copy, by its name. */
  readonly copies = new Map<string, string>();
  /** The copies that Yosys is given: the user's files, then `name.v` beside them for any module they lack. */
  readonly listed: readonly string[];
  /** The files that are mentioned and not found, each with the place of its mention. */
  readonly missing = new Map<string, string>();
  readonly #paths: string[] = [];
  /** The names of modules, and words that look like an instance's module. */
  readonly #declared = new Set<string>();
  readonly #used = new Set<string>();
  /** Modules without ports. */
  readonly #testbenches = new Set<string>();
  readonly #candidates: readonly string[];
  readonly #folders: readonly string[];

  constructor(files: readonly string[]) {
    if (files.length === 0) throw new InputError("there is no Verilog file to import");
    this.#folders = [...files.map((file) => dirname(file)), "."];
    const listed = new Set(files.map((file) => this.#copy(file, true)));
    this.#candidates = [...this.#declared];
    for (const name of this.#used) {
      if (this.#declared.has(name) || !/^\w+$/.test(name)) continue;
      const beside = this.#folders.slice(0, -1);
      const path = this.#find(`${name}.v`, beside) ?? this.#find(`${name}.sv`, beside);
      if (path) listed.add(this.#copy(path, true));
    }
    this.listed = [...listed];
  }

  /** Puts the user's paths in place of the copies' names. */
  restore(text: string): string {
    return text.replace(/\bcopy(\d+)_\b/g, (name, index) => this.#paths[index] ?? name);
  }

  /** The name of the copy, if the string is the path of a data file; otherwise the string. */
  dataFile(text: string, folders = this.#folders): string {
    const path = /[./\\]/.test(text) ? this.#find(text, folders) : undefined;
    return path ? this.#copy(path, false) : text;
  }

  /** The module that was asked for, else the only one that no other uses, else the one named like its file. */
  chooseTop(wanted: string | undefined): string {
    const file = this.#paths[0];
    const all = this.#candidates;
    if (all.length === 0) throw new InputError(`${file} has no module`);
    if (wanted !== undefined) {
      if (all.includes(wanted)) return wanted;
      const hint = didYouMean(wanted, all) || `; it has ${all.join(", ")}`;
      throw new InputError(`${file} has no module "${wanted}"${hint}`);
    }
    const unused = all.filter((name) => !this.#used.has(name) && !this.#testbenches.has(name));
    const roots = unused.length > 0 ? unused : all;
    const stem = /([^/\\]*)\.\w+$/.exec(file)?.[1];
    const top = roots.length === 1 ? roots[0] : roots.find((name) => name === stem);
    if (top) return top;
    throw new InputError(
      `${file} has the modules ${roots.join(", ")}; choose the top one, as in ${file}:${roots[0]}`,
    );
  }

  #find(name: string, folders: readonly string[]): string | undefined {
    const portable = name.replace(/\\+/g, "/");
    return folders.map((folder) => resolve(folder, portable)).find(isFile);
  }

  #copy(path: string, isVerilog: boolean): string {
    const known = this.#paths.findIndex((other) => resolve(other) === resolve(path));
    if (known >= 0) return `copy${known}_`;
    const text = readText(path);
    const name = `copy${this.#paths.push(path) - 1}_`;
    if (isVerilog) this.#noteModules(text);
    this.copies.set(name, `${isVerilog ? this.#redirect(text, path) : text}\n`);
    return name;
  }

  #noteModules(text: string): void {
    let inTestbench = false;
    for (const [, module, portless, instance] of codeOf(text).matchAll(MODULE_OR_INSTANCE)) {
      const name = (module ?? instance).replace(/^\\/, "");
      if (module) inTestbench = portless !== undefined;
      if (module && inTestbench) this.#testbenches.add(name);
      if (module) this.#declared.add(name);
      else if (!inTestbench) this.#used.add(name);
    }
  }

  /** A file that is not found may be under a false `ifdef`, so it is for Yosys to miss. */
  #redirect(text: string, path: string): string {
    const folders = [dirname(path), ...this.#folders];
    return text.replace(MENTION, (match, keyword?: string, name?: string, at = 0) => {
      if (name === undefined) return match;
      if (!keyword) return `"${this.dataFile(name, folders)}"`;
      const found = this.#find(name, folders);
      if (!found) this.missing.set(name, `${path}:${text.slice(0, at).split("\n").length}`);
      return found ? `${keyword}"${this.#copy(found, keyword.startsWith("`"))}"` : match;
    });
  }
}
