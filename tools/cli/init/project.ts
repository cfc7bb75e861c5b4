/** Makes a project that carries its own copy of posedge, since the package is on no registry. */
import { cpSync, existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError, writeText, writing } from "../../../hdl/io/index.ts";
import { packageRoot } from "../../catalogue/package.ts";
import { json, starterFiles, VENDORED } from "./starter.ts";

interface Manifest {
  readonly files: readonly string[];
  readonly scripts: unknown;
  readonly devDependencies: Readonly<Record<string, string>>;
}

const FOR_DEVELOPMENT = /\.test\.ts$|^(testing|fixtures|scripts)$/;

function packageName(folder: string): string {
  const name = basename(resolve(folder))
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "");
  return name === "" || name === "posedge" ? "my-design" : name;
}

export function createProject(folder: string): void {
  const root = packageRoot();
  if (!existsSync(join(root, "dist")))
    throw new InputError("this copy of posedge is not built; run `npm run build` in it first");
  const { scripts: _, ...manifest } = JSON.parse(
    readFileSync(join(root, "package.json"), "utf8"),
  ) as Manifest;
  const files = starterFiles(packageName(folder), manifest.devDependencies);
  const taken = [...Object.keys(files), VENDORED].filter((file) => existsSync(join(folder, file)));
  if (taken.length > 0)
    throw new InputError(
      `${folder} has ${taken.join(", ")} already, so nothing was written; choose another folder`,
    );

  for (const [file, text] of Object.entries(files)) writeText(join(folder, file), text);
  const copy = join(folder, VENDORED);
  writeText(join(copy, "package.json"), json(manifest));
  for (const part of [
    ...manifest.files.filter((pattern) => !pattern.startsWith("!")),
    "LICENSE",
    "README.md",
  ]) {
    const filter = (path: string): boolean => !FOR_DEVELOPMENT.test(basename(path));
    writing(copy, () => cpSync(join(root, part), join(copy, part), { recursive: true, filter }));
  }
}
