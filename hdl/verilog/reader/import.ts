/** Verilog as a module like any other. */
import { fileURLToPath } from "node:url";
import type { Wire } from "../../lang/driven.ts";
import type { Module } from "../../lang/module.ts";
import { opaqueModule } from "../outside/opaque.ts";
import { checkDeclared, type Declared, type FieldsOf } from "./declared.ts";
import { modulesFor } from "./fields.ts";
import type { Parameters } from "./project/parameters.ts";
import { Project } from "./project/project.ts";
import { readThroughCache } from "./read-cache.ts";
import { Refusal } from "./refusal.ts";

type Widths = Readonly<Record<string, number>>;
type None = Record<never, never>;
type File = string | URL;

/** How `importVerilog` reads a design, and what it checks the design against. */
export interface ImportVerilogOptions<Inputs = Widths, Outputs = Widths, Internals = Declared> {
  /** The name of the top module. It is needed only if the files have several modules that no other uses. */
  readonly top?: string;
  /** Values for the top module's parameters. A string is a Verilog string, unless it is a literal such as `8'hff`. */
  readonly parameters?: Parameters;
  /** Folders to search for included files, data files and missing modules, like `-I`. */
  readonly include?: readonly File[];
  /** Macros and their text, like `-D`: `{ WIDTH: 8, DEBUG: "" }`. */
  readonly defines?: Readonly<Record<string, string | number>>;
  /** Input ports and their widths, which are checked against the Verilog and become the fields' types. */
  readonly inputs?: Inputs;
  /** Output ports and their widths, which are checked and typed as `inputs` are. */
  readonly outputs?: Outputs;
  /** Signals, memories and instances inside the module, checked and typed as ports are: `{ state: 2, ram: [256, 8], alu: { sum: 32 } }`. */
  readonly internals?: Internals;
}

/** With nothing declared, any name is taken for a signal. */
type Fields<D> = [keyof D] extends [never] ? Readonly<Record<string, Wire>> : FieldsOf<D>;

const pathOf = (file: File): string => (typeof file === "string" ? file : fileURLToPath(file));

function instanceOf(project: Project): Module<object> {
  const { source } = project;
  const reading = readThroughCache(project);
  if (reading instanceof Refusal) {
    project.announceDataFiles();
    return opaqueModule(source, reading.need);
  }
  reading.instances[0].scope.verilog = {
    source,
    need: reading.need,
    hasRulesForX: reading.isElaborated && !reading.need,
  };
  return modulesFor(reading.instances);
}

/**
 * A new instance of a Verilog module, from files or folders. Its ports, signals, memories and instances are fields.
 * Paths are relative to the working directory; `new URL("alu.v", import.meta.url)` is beside your file.
 */
export function importVerilog<
  const Inputs extends Widths = None,
  const Outputs extends Widths = None,
  const Internals extends Declared = None,
>(
  files: File | readonly File[],
  options: ImportVerilogOptions<Inputs, Outputs, Internals> = {},
): Module<object> & Fields<Inputs & Outputs & Internals> {
  const include = options.include?.map(pathOf);
  const module = instanceOf(new Project([files].flat().map(pathOf), { ...options, include }));
  checkDeclared(module, options.inputs, "input");
  checkDeclared(module, options.outputs, "output");
  checkDeclared(module, options.internals);
  return module as Module<object> & Fields<Inputs & Outputs & Internals>;
}
