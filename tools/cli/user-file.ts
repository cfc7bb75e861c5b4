/** Loads what a user's own TypeScript or JavaScript file exports. */
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { didYouMean, InputError, noteRead, noteReadsOfUserCode, outsideFrames } from "../../hdl/io/index.ts";

export interface FileReference {
  readonly path: string;
  readonly name: string | undefined;
}

/** Splits `file.ts[:Name]` if the file has one of the extensions. A Windows drive's colon stays in the path. */
export function fileReference(text: string, extensions = "[cm]?[jt]s"): FileReference | undefined {
  const match = new RegExp(`^(.+\\.(?:${extensions}))(?::([^:/\\\\]+))?$`, "is").exec(text);
  return match ? { path: match[1], name: match[2] } : undefined;
}

/** An error from a user's code, as their mistake: the message and the line of theirs, without the stack. */
export function blameUserFile(path: string, error: unknown): Error {
  if (!(error instanceof Error)) return new InputError(`${path}: ${String(error)}`);
  if (error.name === "DesignError" || error.name === "InputError") return error;
  const own = outsideFrames(error.stack).find(({ file }) => file === resolve(path));
  return new InputError(`${own ? `${path}:${own.line}:${own.column}` : path}: ${error.message}`);
}

export async function importFile(path: string): Promise<Record<string, unknown>> {
  if (statSync(path, { throwIfNoEntry: false })?.isFile() !== true)
    throw new InputError(`there is no file ${path}`);
  noteReadsOfUserCode();
  // Loaders for the whole process, so that the file shares our copy of the package where it can.
  const [esm, cjs] = await Promise.all([import("tsx/esm/api"), import("tsx/cjs/api")]);
  const unregisters = [esm.register({ onImport: noteRead }), cjs.register()];

  try {
    const loaded = await import(pathToFileURL(resolve(path)).href);
    // Outside an ES package the file is compiled to CommonJS, whose exports arrive under `default`.
    return loaded.default?.__esModule ? loaded.default : loaded;
  } catch (error) {
    throw blameUserFile(path, error);
  } finally {
    for (const unregister of unregisters) await unregister();
    // Design errors look up their lines later, and need the maps then.
    process.setSourceMapsEnabled(true);
  }
}

/** The export that the reference names, or else the file's default or only export of this `kind`. */
export async function importExport<T>(
  { path, name }: FileReference,
  kind: string,
  accepts: (value: unknown) => value is T,
): Promise<T> {
  const exported = await importFile(path);
  const names = Object.keys(exported).filter((key) => accepts(exported[key]));
  const chosen = name ?? (names.length === 1 ? names[0] : "default");
  if (names.includes(chosen)) return exported[chosen] as T;
  if (names.length === 0) throw new InputError(`${path} exports no ${kind}`);
  const known = names.join(", ");
  if (name === undefined)
    throw new InputError(`${path} exports ${known}; choose one, as in ${path}:${names[0]}`);
  throw new InputError(
    `${path} exports no ${kind} "${name}"${didYouMean(name, names) || `; it has ${known}`}`,
  );
}
