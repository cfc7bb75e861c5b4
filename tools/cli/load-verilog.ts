/** Turns Verilog files, folders and lists on the command line into hardware. */

import { importVerilog, type Module } from "../../hdl/index.ts";
import { InputError, isFolder } from "../../hdl/io/index.ts";
import { parseSetting } from "../run/parameters.ts";
import type { DesignFlags } from "./options.ts";
import { fileReference } from "./user-file.ts";
import { type ListedProject, readList } from "./verilog-lists.ts";

const EXTENSIONS = "s?vh?|vg|vo";
const LIST = /\.f$/i;

/** Whether an argument is a Verilog file or a list by its name, or is a folder. */
export function namesVerilog(argument: string): boolean {
  return fileReference(argument, EXTENSIONS) !== undefined || LIST.test(argument) || isFolder(argument);
}

/** A Verilog parameter may be wider than a JavaScript number. */
function parameterValue(text: string): bigint | ReturnType<typeof parseSetting> {
  return /^(-?\d+|0x[\da-f]+|0b[01]+)$/i.test(text) ? BigInt(text) : parseSetting(text);
}

/** Without a value a macro is 1, as in Icarus. */
function macro(definition: string): [name: string, value: string] {
  const [, name, value = "1"] = /^([A-Za-z_][\w$]*)(?:=(.*))?$/s.exec(definition) ?? [];
  if (!name) throw new InputError(`a macro is defined as NAME or NAME=value, not as "${definition}"`);
  return [name, value];
}

export function loadVerilog(designs: readonly string[], flags: DesignFlags): Module<object> {
  const project: ListedProject = { files: [], include: [], defines: [] };
  const tops = new Set(flags.top === undefined ? [] : [flags.top]);
  for (const list of flags.fileList ?? []) readList(list, project);
  for (const design of designs) {
    if (!namesVerilog(design))
      throw new InputError(
        `${design} is not a Verilog file, a folder or a list, and only those make a design together`,
      );
    const reference = fileReference(design, EXTENSIONS);
    if (reference?.name) tops.add(reference.name);
    if (LIST.test(design)) readList(design, project);
    else project.files.push(reference?.path ?? design);
  }
  if (tops.size > 1) throw new InputError(`there is one top module, not ${[...tops].join(" and ")}`);
  const stray = flags.include?.find((folder) => !isFolder(folder));
  if (stray) throw new InputError(`-I ${stray}: there is no such folder`);
  const options = {
    top: [...tops][0] ?? project.top,
    parameters: Object.fromEntries(
      Object.entries(flags.set ?? {}).map(([key, text]) => [key, parameterValue(text)]),
    ),
    include: [...(flags.include ?? []), ...project.include],
    defines: Object.fromEntries([...project.defines, ...(flags.define ?? [])].map(macro)),
  };
  return importVerilog(project.files, options);
}
