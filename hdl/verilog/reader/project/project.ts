/** A Verilog project as it comes: which of its files the design needs, and in what order. It runs no tool. */
import { dirname, parse, relative, resolve, sep } from "node:path";
import { isFolder } from "../../../io/folders.ts";
import { InputError } from "../../../io/input-error.ts";
import type { VerilogSource } from "../../../netlist/types.ts";
import { note, shown } from "../notes.ts";
import { DataFiles } from "./data-files.ts";
import { filesUnder, findIn, findNearby } from "./folders.ts";
import { macroTexts, type Parameters, parameterTexts } from "./parameters.ts";
import { SourceFile, type Unit } from "./source-file.ts";
import { nameOf, stringOf } from "./tokens.ts";
import { chooseTop, isTestbench } from "./top.ts";

export interface ProjectOptions {
  readonly top?: string;
  readonly parameters?: Parameters;
  readonly include?: readonly string[];
  readonly defines?: Readonly<Record<string, string | number>>;
}

/** `from`, and all that can be reached from it. */
function closure<T>(from: Iterable<T>, next: (item: T) => Iterable<T>): Set<T> {
  const reached = new Set(from);
  for (const item of reached) for (const other of next(item)) reached.add(other);
  return reached;
}

const withIncludes = (files: Iterable<SourceFile>): Set<SourceFile> =>
  closure(files, (file) => file.includes.values());

const unitsIn = (files: readonly SourceFile[]): Unit[] =>
  [...withIncludes(files)].flatMap(({ units }) => units);

/** A folder may hold several labs and old copies. What is nearest to the top module wins, and then a file of its name. */
function byPreference(units: readonly Unit[], top?: Unit): Unit[] {
  const distance = ({ file }: Unit): number => {
    const steps = top ? relative(dirname(top.file.path), dirname(file.path)).split(sep) : [];
    return steps.filter((step) => step === "..").length;
  };
  const isAway = ({ file, name }: Unit): number => Number(parse(file.path).name !== name);
  return units.toSorted((a, b) => distance(a) - distance(b) || isAway(a) - isAway(b));
}

export class Project {
  readonly source: VerilogSource;
  /** The files to compile, in order. */
  readonly files: readonly SourceFile[];
  /** The files to compile, and all that they include. */
  readonly allFiles: readonly SourceFile[];
  /** The top module, and all that it may use. */
  readonly units: ReadonlySet<Unit>;
  readonly data: DataFiles;
  readonly #opened = new Map<string, SourceFile>();
  readonly #unitsByName = new Map<string, Unit>();
  readonly #absent = new Set<string>();
  readonly #folders: readonly string[];
  readonly #strings: readonly string[];

  constructor(
    paths: readonly string[],
    { top, parameters = {}, include = [], defines = {} }: ProjectOptions,
  ) {
    if (paths.length === 0) throw new InputError("there is no Verilog file to import");
    const missing = include.find((folder) => !isFolder(folder));
    if (missing !== undefined) throw new InputError(`there is no folder ${missing} to include from`);
    const folders = paths.filter(isFolder);
    const inFolders = folders.flatMap((folder) => [...filesUnder(folder)]);
    const listed = paths.filter((path) => !folders.includes(path));
    const headers = inFolders.filter((path) => /\.(s?vh?|h|inc)$/i.test(path));
    this.#folders = [...new Set([...include, ...listed.map(dirname), ...folders, ...headers.map(dirname)])];

    const named = listed.map((path) => this.#open(path));
    const found = inFolders.filter((path) => /\.s?v$/i.test(path)).map((path) => this.#open(path));
    this.#declare([...unitsIn(named), ...byPreference(unitsIn(found))]);
    const candidates = [...this.#unitsByName.values()].filter(({ isModule }) => isModule);
    const first = { path: paths[0], isFolder: folders.includes(paths[0]) };
    if (candidates.length === 0) for (const file of named) file.refuseLookalikes();
    const root = chooseTop(candidates, top, first, (unit) => this.#unitsUnder(unit));
    this.#unitsByName.clear();
    this.#declare([root, ...unitsIn(named), ...byPreference(unitsIn(found), root)]);
    this.units = this.#unitsUnder(root);
    this.files = this.#filesToCompile(named);
    this.allFiles = [...withIncludes(this.files)];
    for (const file of this.allFiles) file.refuseLookalikes();
    this.#noteNamesakes(found);

    this.data = new DataFiles(this.#folders);
    this.#strings = Object.values(parameters).filter((value) => typeof value === "string");
    const searched = [...this.#folders, ...this.allFiles.map(({ path }) => dirname(path)), "."];
    this.source = {
      module: root.name,
      parameters: parameterTexts(root.name, parameters),
      files: this.files.map(({ path }) => resolve(path)),
      includeFolders: [...new Set(searched.map((folder) => resolve(folder)))],
      defines: macroTexts(defines),
      dataFiles: this.data.named(this.allFiles, this.#strings),
    };
  }

  /** Prints the notes on data files, for a design that is not elaborated here and so opens none itself. */
  announceDataFiles(): void {
    this.data.named(this.allFiles, this.#strings, true);
  }

  #open(path: string): SourceFile {
    const known = this.#opened.get(resolve(path));
    if (known) return known;
    const file = new SourceFile(path);
    this.#opened.set(resolve(path), file);
    const folders = [dirname(path), ...this.#folders];
    // A file that is not found may be under a false `ifdef, so it is for the tool to miss.
    for (const token of file.includeNames()) {
      const name = stringOf(token);
      const included = findIn([...folders, "."], name) ?? findNearby(folders, name, 0);
      if (included) file.includes.set(token, this.#open(included));
    }
    return file;
  }

  /** The first unit of a name counts. */
  #declare(units: readonly Unit[]): void {
    for (const unit of units) if (!this.#unitsByName.has(unit.name)) this.#unitsByName.set(unit.name, unit);
  }

  /** One that no file has is looked for in `name.v` or `name.sv`. */
  #unitNamed(name: string): Unit | undefined {
    if (!this.#unitsByName.has(name) && /^\w+$/.test(name) && !this.#absent.has(name)) {
      const path = findIn(this.#folders, `${name}.v`) ?? findIn(this.#folders, `${name}.sv`);
      if (path) this.#declare(unitsIn([this.#open(path)]));
      else this.#absent.add(name);
    }
    return this.#unitsByName.get(name);
  }

  #unitsUnder(top: Unit): Set<Unit> {
    return closure([top], ({ name, file }) => {
      // A file may have two versions of a unit, under `ifdef.
      const own = file.units.filter((unit) => unit.name === name);
      const uses = [...own, ...withIncludes([file])].flatMap((user) => [...user.uses]);
      return uses.flatMap((used) => this.#unitNamed(used) ?? []);
    });
  }

  /** Keeps the user's order, except that macros and packages come before the files that need them. */
  #filesToCompile(named: readonly SourceFile[]): SourceFile[] {
    const opened = [...new Set([...named, ...this.#opened.values()])];
    const holders = new Set([...this.units].map(({ file }) => file));
    const providers = (file: SourceFile): SourceFile[] => {
      const parts = [...withIncludes([file])];
      const definer = (macro: string, among: readonly SourceFile[]): SourceFile[] =>
        parts.some(({ definedMacros }) => definedMacros.has(macro))
          ? []
          : among.filter(({ definedMacros }) => definedMacros.has(macro)).slice(0, 1);
      const earlier = named.slice(0, Math.max(0, named.indexOf(file)));
      const settings = opened.filter((other) => other.units.length === 0);
      return parts.flatMap(({ usedMacros, testedMacros, packages }) => [
        ...[...usedMacros].flatMap((macro) =>
          definer(macro, [...earlier, ...settings, ...named, ...holders]),
        ),
        ...[...testedMacros].flatMap((macro) => definer(macro, named.includes(file) ? earlier : settings)),
        ...[...packages].flatMap((name) => this.#unitsByName.get(name)?.file ?? []),
      ]);
    };
    const isWanted = (file: SourceFile): boolean =>
      holders.has(file) || (named.includes(file) && !file.units.some(({ isModule }) => isModule));
    const [ordered, entered] = [new Set<SourceFile>(), new Set<SourceFile>()];
    const add = (file: SourceFile): void => {
      if (entered.has(file)) return;
      entered.add(file);
      providers(file).forEach(add);
      ordered.add(file);
      this.#mentionedByMacros(file).forEach(add);
    };
    opened.filter(isWanted).forEach(add);
    // A file that another includes would be compiled twice. Macros alone may well be.
    const isRepeated = (file: SourceFile): boolean =>
      (file.units.length > 0 || file.definedMacros.size === 0) &&
      [...ordered].some((other) => withIncludes([other]).has(file) && !withIncludes([file]).has(other));
    return [...ordered].filter((file) => !isRepeated(file));
  }

  /** A macro can make an instance of any module that is named on its line. */
  #mentionedByMacros(file: SourceFile): SourceFile[] {
    return [...withIncludes([file])].flatMap(({ tokens, usedMacros }) => {
      const macros = new Set([...usedMacros].map((name) => `\`${name}`));
      const lines = new Set(
        tokens.flatMap(({ text, line }) => (text === "`define" || macros.has(text) ? line : [])),
      );
      const units = tokens.flatMap(
        (token) => (lines.has(token.line) && this.#unitsByName.get(nameOf(token))) || [],
      );
      return units.filter((unit) => !isTestbench(unit)).map((unit) => unit.file);
    });
  }

  /** A folder may hold many versions of a whole design, so there is one line for all. */
  #noteNamesakes(found: readonly SourceFile[]): void {
    const [first, ...rest] = found
      .flatMap(({ units }) => units)
      .filter(({ name, file }) => {
        const used = this.#unitsByName.get(name) as Unit;
        return used.file !== file && this.units.has(used);
      });
    if (!first) return;
    const used = this.#unitsByName.get(first.name) as Unit;
    const more = rest.length > 0 ? `, and likewise the nearest for ${rest.length} more` : "";
    note(
      `${shown(first.file.path)} also has a module ${first.name}; taking the one in ${shown(used.file.path)}${more}`,
    );
  }
}
