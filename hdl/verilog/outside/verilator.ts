/** Builds a design with Verilator and a C++ compiler. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { InputError } from "../../io/input-error.ts";
import { secondsExponent } from "../../sim/time.ts";
import { cached, digest } from "../cache.ts";
import { Aliases } from "./aliases.ts";
import { type FoundSignal, fullPath, type Hierarchy } from "./hierarchy.ts";
import type { Launch } from "./process.ts";
import {
  dataFilesOf,
  type Project,
  Refusal,
  refusal,
  type Simulator,
  type Slot,
  sourceArguments,
} from "./simulator.ts";
import { inTemporaryFolder, isOnPath, runTool, TIMEOUT_FACTOR } from "./tools.ts";
import { TOP } from "./top.ts";
import { readXml } from "./verilator-hierarchy.ts";
import { MENDS } from "./verilator-mends.ts";
import { MODEL_GLUE, SERVER } from "./verilator-server.ts";

const FLAGS = [
  ...`--timing --assert --public-flat-rw --top-module ${TOP} --prefix Vdesign --relative-includes`.split(" "),
  ..."-Wno-fatal -Wno-lint -Wno-style --x-assign 0 --x-initial 0".split(" "),
  // This optimiser merges equal wires, so that forcing one would force both.
  "-fno-dfg",
  // It takes a non-blocking write to an array in a loop only if it unrolls the loop.
  ...["--unroll-count", "1024"],
];

const OUR_FILE = `${TOP}.sv`;

function aliasesFor(project: Project): Aliases {
  const { files, folders } = sourceArguments(project);
  return new Aliases([...files, ...folders, process.cwd()]);
}

function verilate(project: Project, folder: string, args: readonly string[]): void {
  const { folders, macros, files } = sourceArguments(project);
  const timescale = `${project.timescale}/${project.timescale}`;
  const aliases = aliasesFor(project);
  aliases.makeIn(folder);
  writeFileSync(join(folder, OUR_FILE), `\`timescale ${timescale}\n${project.text}`);
  const includes = [...folders, process.cwd()].map((each) => `-I${aliases.nameOf(each)}`);
  const sources = [...files.map((file) => aliases.nameOf(file)), `./${OUR_FILE}`];
  const all = [
    ...FLAGS,
    "--timescale",
    timescale,
    "--Mdir",
    ".",
    ...args,
    ...includes,
    ...macros,
    ...sources,
  ];
  const { ok, output } = runTool("verilator", all, folder);
  if (ok) return;
  const lines = aliases.restore(output).split("\n");
  const errors = lines.filter(
    (line) => line.startsWith("%Error") && !/Exiting due to|Command Failed/.test(line),
  );
  if (/Invalid option: --(timing|xml)/.test(output))
    throw new InputError(
      `this needs a Verilator 5 that has --xml-only, and the one on the PATH says: ${errors[0]}`,
    );
  throw refusal(
    "Verilator",
    errors.length > 0 ? errors.map((line) => line.replace(/^%Error[-\w]*: /, "")) : lines,
  );
}

/** It reads every file as SystemVerilog, whose reserved words Verilog may use as names. */
function describe(project: Project): Hierarchy {
  const read = (dialect: string[]): Hierarchy =>
    inTemporaryFolder((folder) => {
      verilate(project, folder, [...dialect, "--xml-only", "--xml-output", "design.xml"]);
      const aliases = aliasesFor(project);
      const found = readXml(readFileSync(join(folder, "design.xml"), "utf8"), TOP, (file) =>
        aliases.restore(file),
      );
      const files = found.files.filter((file) => isAbsolute(file)).map((file) => resolve(file));
      return { ...found, files, dialect };
    });
  try {
    return read([]);
  } catch (error) {
    if (!(error instanceof Refusal && /\.v:\d+:\d+: (syntax error|Unexpected)/.test(error.message)))
      throw error;
    try {
      return read(["+1364-2005ext+v"]);
    } catch {
      throw error;
    }
  }
}

function compilerCommand(): string[] {
  const [compiler, ...own] = (process.env.CXX || "c++").split(/\s+/);
  if (!compiler.includes("/") && !isOnPath(compiler))
    throw new InputError(
      `Verilator needs a C++ compiler, and there is no ${compiler}; install one (apt install g++), or set CXX`,
    );
  const include = join(runTool("verilator", ["--getenv", "VERILATOR_ROOT"]).output.trim(), "include");
  const chosen = (process.env.CXXFLAGS || "-O1").split(/\s+/).filter(Boolean);
  return [
    compiler,
    ...own,
    "-std=c++20",
    "-w",
    "-pthread",
    "-DVL_TIME_CONTEXT",
    `-I${include}`,
    `-I${include}/vltstd`,
    ...chosen,
  ];
}

function compile(
  [compiler, ...flags]: readonly string[],
  folder: string,
  text: string,
  args: readonly string[],
): void {
  const source = join(folder, "all.cpp");
  writeFileSync(source, text);
  const { ok, output } = runTool(compiler, [...flags, source, ...args], undefined, TIMEOUT_FACTOR.cxx);
  const lines = output.split("\n");
  const errors = lines.filter((line) => /error|undefined/i.test(line));
  if (!ok) throw refusal(`Verilator's C++ compiler`, errors.length > 0 ? errors : lines);
}

function executable(project: Project, { files, dialect }: Hierarchy): string {
  const compiler = compilerCommand();
  const versions = ["verilator", compiler[0]].map((program) => runTool(program, ["--version"]).output);
  const server = digest([SERVER, ...versions, ...compiler]);
  const settings = JSON.stringify([FLAGS, dialect, sourceArguments(project), project.timescale]);
  const design = digest([
    server,
    MODEL_GLUE,
    MENDS.join(),
    settings,
    project.text,
    ...files.map((file) => readFileSync(file)),
  ]);
  return cached(design, (path) =>
    inTemporaryFolder((folder) => {
      verilate(project, folder, [...dialect, "--cc"]);
      const sources = readdirSync(folder).filter((name) => name.endsWith(".cpp"));
      // As one file, the headers are read once.
      const model = sources.map((name) =>
        MENDS.reduce((text, mend) => mend(text), readFileSync(join(folder, name), "utf8")),
      );
      const object = cached(`${server}.o`, (output) =>
        compile(compiler, folder, SERVER, ["-c", "-o", output]),
      );
      compile(compiler, folder, model.join("") + MODEL_GLUE, [object, "-o", path]);
    }),
  );
}

function build(project: Project, hierarchy: Hierarchy, slots: readonly (Slot | undefined)[]): Launch {
  const place = (signal: FoundSignal): string[] => [
    fullPath(signal).slice(0, -1).join("."),
    signal.path[signal.path.length - 1],
  ];
  const rows = [
    [secondsExponent(project.timescale)],
    ...slots.flatMap((slot, index) => {
      if (!slot) return [];
      const { form, signal, shown = signal } = slot;
      return [[index, form, form === "bits" ? 1 : signal.width, ...place(signal), ...place(shown)]];
    }),
    ...[...dataFilesOf(project)].map((entry) => ["file", ...entry]),
  ];
  const table = rows.map((row) => `${row.join("\t")}\n`).join("");
  const command = [executable(project, hierarchy)];
  return { command, inputs: [{ text: Buffer.from(table) }], aliases: aliasesFor(project) };
}

export const verilator: Simulator = {
  name: "Verilator",
  programs: ["verilator"],
  install: "Verilator 5 (apt install verilator g++, or brew install verilator)",
  describe,
  build,
};
