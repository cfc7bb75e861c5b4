/** Turns a `<design>` argument into hardware. */
import { importVerilog, type Module } from "../../hdl/index.ts";
import { didYouMean, InputError } from "../../hdl/io/index.ts";
import { elaborate, isModule } from "../../hdl/lang/elaborate.ts";
import { findDesign } from "../catalogue/index.ts";
import { parseSetting, resolveSettings } from "../run/parameters.ts";
import type { Assignments } from "./options.ts";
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

/** A Verilog parameter may be wider than a JavaScript number. */
function fromVerilog({ path, name }: FileReference, set: Assignments): Module<object> {
  const parameters = Object.entries(set).map(([key, text]) => [
    key,
    /^(-?\d+|0x[\da-f]+|0b[01]+)$/i.test(text) ? BigInt(text) : parseSetting(text),
  ]);
  return importVerilog(path, { top: name, parameters: Object.fromEntries(parameters) });
}

/** `design` is a name from the catalogue, `file.ts[:Export]` or `file.v[:module]`. */
export async function loadDesign(design: string, set: Assignments = {}): Promise<Module<object>> {
  const script = fileReference(design);
  if (script) return fromTypeScript(script, set);
  const verilog = fileReference(design, "s?v");
  if (verilog) return fromVerilog(verilog, set);
  const entry = await findDesign(design);
  return entry.build(resolveSettings(entry, set));
}
