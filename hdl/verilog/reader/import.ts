/** Verilog as a module like any other. */
import { fileURLToPath } from "node:url";
import type { Wire } from "../../lang/driven.ts";
import type { Module } from "../../lang/module.ts";
import { rebuildBranches } from "./branches.ts";
import { checkDeclared, type Declared, type FieldsOf } from "./declared.ts";
import type { Draft } from "./draft.ts";
import { splitLoops } from "./loops.ts";
import { translate } from "./translate.ts";
import { type Parameters, readDesign } from "./yosys.ts";

type Widths = Readonly<Record<string, number>>;
type None = Record<never, never>;
type File = string | URL;

export interface ImportVerilogOptions<Inputs = Widths, Outputs = Widths, Internals = Declared> {
  /** Needed only if the files have several modules that no other uses. */
  readonly top?: string;
  /** For the top module. A string is a Verilog string, unless it is a literal such as `8'hff`. */
  readonly parameters?: Parameters;
  /** Ports and their widths, which are checked against the Verilog and become the fields' types. */
  readonly inputs?: Inputs;
  readonly outputs?: Outputs;
  /** The same for what is inside: `{ state: 2, ram: [256, 8], alu: { sum: 32 } }`. */
  readonly internals?: Internals;
}

/** With nothing declared, any name is taken for a signal. */
type Fields<D> = [keyof D] extends [never] ? Readonly<Record<string, Wire>> : FieldsOf<D>;

/**
 * A new instance of a Verilog module, as Yosys reads it. Its ports, signals, memories and instances are fields.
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
  const paths = [files].flat().map((file) => (typeof file === "string" ? file : fileURLToPath(file)));
  const design = readDesign(paths, options.top, options.parameters);
  const drafts: Draft[] = [];
  const { module } = translate(design, design.top, drafts);
  for (const draft of drafts) rebuildBranches(draft);
  splitLoops(drafts);
  for (const { scope, wires } of drafts) for (const body of wires.values()) scope.blocks.push({ body });
  checkDeclared(module, options.inputs, "input");
  checkDeclared(module, options.outputs, "output");
  checkDeclared(module, options.internals);
  return module as Module<object> & Fields<Inputs & Outputs & Internals>;
}
