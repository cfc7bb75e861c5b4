/** Builds a design with Verilator and a C++ compiler. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../io/input-error.ts";
import { secondsExponent } from "../../sim/time.ts";
import { cached, digest } from "./build-cache.ts";
import { type FoundSignal, fullPath, type Hierarchy } from "./hierarchy.ts";
import type { Launch } from "./process.ts";
import {
  dataFilesOf,
  type Project,
  Refusal,
  readableFiles,
  refusal,
  type Simulator,
  type Slot,
  sourceArguments,
} from "./simulator.ts";
import { inTemporaryFolder, isOnPath, runTool } from "./tools.ts";
import { TOP } from "./top.ts";
import { readXml } from "./verilator-hierarchy.ts";
import { MENDS } from "./verilator-mends.ts";
import { MODEL_GLUE, SERVER } from "./verilator-server.ts";

const FLAGS = [
  ...[
    "--timing",
    "--assert",
    "--public-flat-rw",
    "--top-module",
    TOP,
    "--prefix",
    "Vdesign",
    "--relative-includes",
  ],
  ...["-Wno-fatal", "-Wno-lint", "-Wno-style", "--x-assign", "0", "--x-initial", "0"],
  // This optimiser merges equal wires, so that forcing one would force both.
  "-fno-dfg",
  // It takes a non-blocking write to an array in a loop only if it unrolls the loop.
  ...["--unroll-count", "1024"],
];

function verilate(project: Project, folder: string, args: readonly string[]): void {
  const { options, files } = sourceArguments(project);
  const timescale = `${project.timescale}/${project.timescale}`;
  const top = join(folder, `${TOP}.sv`);
  writeFileSync(top, `\`timescale ${timescale}\n${project.text}`);
  const { ok, output } = runTool("verilator", [
    ...FLAGS,
    "--timescale",
    timescale,
    "--Mdir",
    folder,
    ...args,
    ...options,
    ...readableFiles(files, folder),
    top,
  ]);
  if (ok) return;
  const lines = output.replaceAll(`${folder}/`, "").split("\n");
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
      const xml = join(folder, "design.xml");
      verilate(project, folder, [...dialect, "--xml-only", "--xml-output", xml]);
      const found = readXml(readFileSync(xml, "utf8"), TOP);
      const files = found.files.filter((file) => !file.startsWith(folder)).map((file) => resolve(file));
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
  const { ok, output } = runTool(compiler, [...flags, source, ...args]);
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
  return { command: [executable(project, hierarchy)], inputs: [{ text: Buffer.from(table) }] };
}

export const verilator: Simulator = {
  name: "Verilator",
  programs: ["verilator"],
  install: "Verilator 5 (apt install verilator g++, or brew install verilator)",
  describe,
  build,
};
