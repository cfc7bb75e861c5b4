/** Turns a `<design>` argument into hardware. */
import type { Module } from "../../hdl/index.ts";
import { didYouMean, InputError } from "../../hdl/io/index.ts";
import { elaborate, isModule } from "../../hdl/lang/elaborate.ts";
import { checkEngine } from "../../hdl/verilog/outside/choice.ts";
import { findDesign } from "../catalogue/index.ts";
import { parseSetting, resolveSettings } from "../run/parameters.ts";
import { loadVerilog, namesVerilog } from "./load-verilog.ts";
import { type Assignments, DESIGN_FORMS, type DesignFlags } from "./options.ts";
import { blameUserFile, type FileReference, fileReference, importExport } from "./user-file.ts";

type ModuleClass = new (params: object) => Module<object>;

export function isDesign(value: unknown): value is ModuleClass | Module<object> {
  if (typeof value !== "function") return isModule(value);
  return isModule(value.prototype) && typeof value.prototype.build === "function";
}

/** A class declares its parameters in types alone, so the ones it has are the ones it reads. */
function instantiate(path: string, Design: ModuleClass, set: Assignments): Module<object> {
  const given = Object.fromEntries(Object.entries(set).map(([key, text]) => [key, parseSetting(text)]));
  const read = new Set<string>();
  const params = new Proxy(given, {
    get(target, key): unknown {
      if (typeof key === "string") read.add(key);
      return Reflect.get(target, key);
    },
  });
  let design: Module<object>;
  try {
    design = new Design(params);
    elaborate(design);
  } catch (error) {
    const blamed = blameUserFile(path, error);
    const missing = [...read].filter((key) => !(key in given));
    if (missing.length === 0) throw blamed;
    const flags = missing.map((key) => `--set ${key}=…`).join(" ");
    throw new InputError(
      `${blamed.message}\n${Design.name} was given no ${missing.join(", ")}: add ${flags}`,
    );
  }
  const unused = Object.keys(given).find((key) => !read.has(key));
  if (unused) throw new InputError(`${Design.name} has no parameter "${unused}"${didYouMean(unused, read)}`);
  return design;
}

async function fromTypeScript(reference: FileReference, set: Assignments): Promise<Module<object>> {
  const exported = await importExport(reference, "module", isDesign);
  if (typeof exported === "function") return instantiate(reference.path, exported, set);
  if (Object.keys(set).length > 0)
    throw new InputError(`${reference.path} exports an instance, so --set cannot reach it`);
  return exported;
}

/** A bare word is a name from the catalogue if there is such a one, even beside a folder of that name. */
async function isVerilog(designs: readonly string[], { fileList }: DesignFlags): Promise<boolean> {
  if (designs.length > 1 || fileList) return true;
  const [design] = designs;
  if (!namesVerilog(design)) return false;
  return (
    /[./\\]/.test(design) ||
    findDesign(design).then(
      () => false,
      () => true,
    )
  );
}

/** The design is a name from the catalogue, `file.ts[:Export]`, or any number of Verilog files, folders and lists. */
export async function loadDesign(
  design: string | readonly string[],
  set: Assignments = {},
  flags: DesignFlags = {},
): Promise<Module<object>> {
  const designs = [design].flat();
  if (designs.length === 0 && !flags.fileList) throw new InputError(`give a design: ${DESIGN_FORMS}`);
  if (await isVerilog(designs, flags)) return loadVerilog(designs, { ...flags, set });
  const [only] = designs;
  const script = fileReference(only);
  const stray = [flags.include && "-I", flags.define && "-D", !script && flags.top && "--top"].find(Boolean);
  if (stray) throw new InputError(`${stray} is for Verilog files, and ${only} is none`);
  if (script?.name && flags.top && flags.top !== script.name)
    throw new InputError(`there is one top module, not ${flags.top} and ${script.name}`);
  if (script) return fromTypeScript({ ...script, name: script.name ?? flags.top }, set);
  const entry = await findDesign(only);
  return entry.build(resolveSettings(entry, set));
}

/** For a command that runs nothing: loads the design, and with `--engine` makes sure that the engine takes it. */
export async function loadForEngine(designs: readonly string[], flags: DesignFlags): Promise<Module<object>> {
  const design = await loadDesign(designs, flags.set, flags);
  if (flags.engine) checkEngine(elaborate(design), flags.engine);
  return design;
}
