/** Reads the file lists that Verilog tools take with `-f`. */
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { InputError, readText } from "../../hdl/io/index.ts";

export interface ListedProject {
  readonly files: string[];
  readonly include: string[];
  /** Each as `NAME` or `NAME=value`. */
  readonly defines: string[];
  top?: string;
}

/** A comment, or a word that may have quoted parts. `rtl/*.v` begins no comment. */
const TOKEN = /\/\/.*|#.*|\/\*[\s\S]*?\*\/|((?:"[^"\n]*"|\S)+)/g;
const VARIABLE = /\$(?:\{(\w+)\}|\((\w+)\)|([A-Za-z_]\w*))/g;
/** Other tools' options that change nothing here, and are followed by a word of their own. */
const IGNORED_WITH_VALUE = new Set([
  "-o",
  "-l",
  "-work",
  "-L",
  "-timescale",
  "--timescale",
  "--Mdir",
  "-Mdir",
  "--prefix",
]);

interface Word {
  readonly text: string;
  readonly place: string;
}

function wordsOf(path: string): Word[] {
  const text = readText(path);
  return [...text.matchAll(TOKEN)].flatMap(({ 1: word, index }) => {
    if (word === undefined) return [];
    const place = `${path}:${text.slice(0, index).split(/\r\n?|\n/).length}`;
    const expanded = word.replace(VARIABLE, (_, ...names: string[]) => {
      const name = names[0] ?? names[1] ?? names[2];
      const value = process.env[name];
      if (value === undefined) throw new InputError(`${place}: the environment variable ${name} is not set`);
      return value;
    });
    return [{ text: expanded.replace(/^"(.*)"$/, "$1"), place }];
  });
}

/** Tools disagree on what a path is relative to, so it is looked for beside the list and then from here. */
function located({ text, place }: Word, list: string): string {
  const paths = [text, text.replaceAll("\\", "/")].flatMap((path) =>
    isAbsolute(path) ? [path] : [join(dirname(list), path), path],
  );
  const found = paths.find(existsSync);
  if (!found) throw new InputError(`${place}: there is no ${text}`);
  return found;
}

/** Adds what the list names to `project`. `within` has the lists that it was reached through. */
export function readList(path: string, project: ListedProject, within: readonly string[] = []): void {
  if (within.includes(resolve(path))) throw new InputError(`${path} is a list that names itself`);
  const words = wordsOf(path);
  for (let word = words.shift(); word; word = words.shift()) {
    const { text, place } = word;
    const [, option, joined] = /^(-[ID]|\+incdir\+|\+define\+)(.*)/s.exec(text) ?? [text, text, ""];
    const value = (): Word => {
      const next = joined ? { text: joined, place } : words.shift();
      if (!next) throw new InputError(`${place}: ${option} needs a value`);
      return next;
    };
    const several = joined.split("+").filter(Boolean);
    if (option === "-f" || option === "-F" || option === "-c")
      readList(located(value(), path), project, [...within, resolve(path)]);
    else if (option === "-I" || option === "-y") project.include.push(located(value(), path));
    else if (option === "+incdir+")
      project.include.push(...several.map((folder) => located({ text: folder, place }, path)));
    else if (option === "-D") project.defines.push(value().text);
    else if (option === "+define+") project.defines.push(...several);
    else if (option === "-v") project.files.push(located(value(), path));
    else if (/^(-s|--?top(-module)?)$/.test(option)) project.top = value().text;
    else if (!/^[-+]/.test(option)) project.files.push(located(word, path));
    else if (IGNORED_WITH_VALUE.has(option))
      process.stderr.write(`${place}: ${option} ${value().text} is ignored\n`);
    else if (!/^(\+libext\+|--?sv$|-sverilog$|-g20|-W)/.test(option))
      process.stderr.write(`${place}: ${option} is ignored\n`);
  }
}
