/**
 * The step after tsc: joins what `import "posedge"` loads into one file, and leaves each of its parts passing that on.
 * Loading them one by one takes a third of a small testbench's whole run.
 */
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { packageRoot } from "../../catalogue/package.ts";

const source = join(packageRoot(), "hdl");
const built = resolve(process.argv[2], "hdl");
const joined = join(built, "joined.js");

/** What the source loads on demand stays in the files that tsc wrote. */
const leaveDynamicImports: Plugin = {
  name: "leave dynamic imports",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
      if (kind !== "dynamic-import") return undefined;
      const file = relative(source, resolve(resolveDir, path)).replaceAll(sep, "/");
      return { path: `./${file.replace(/ts$/, "js")}`, external: true };
    }),
};

const options = {
  plugins: [leaveDynamicImports],
  absWorkingDir: source,
  outfile: joined,
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  // Names stay, for stack traces; so do short lines, since Node prints the one that throws.
  // There is no source map, which Node would decode as soon as any line of a user's is looked up.
  minifyWhitespace: true,
  lineLimit: 160,
} satisfies BuildOptions;

// Each comes after those that it imports.
const { metafile } = await build({ ...options, entryPoints: ["index.ts"], write: false, metafile: true });
const parts = Object.keys(metafile.inputs);
const contents = [
  ...parts.map((part, i) => `import * as part${i} from "./${part}";`),
  `export default { ${parts.map((part, i) => `"${part}": part${i}`).join(", ")} };`,
].join("\n");
const banner = { js: 'import importLater from "./import-later.js";' };
await build({ ...options, banner, stdin: { contents, resolveDir: source } });

// tsx rewrites and maps the whole of any file that has an `import()`, which here would take 0.2 s.
writeFileSync(join(built, "import-later.js"), "export default (path) => import(path);\n");
writeFileSync(joined, readFileSync(joined, "utf8").replace(/\bimport(?=\(\s*"\.\/)/g, "importLater"));

const namespaces: Record<string, object> = (await import(pathToFileURL(joined).href)).default;
for (const part of parts) {
  const file = join(built, part.replace(/ts$/, "js"));
  const path = relative(dirname(file), joined).replaceAll(sep, "/");
  const names = Object.keys(namespaces[part]).join(", ");
  writeFileSync(file, `import parts from "./${path}";\nexport const { ${names} } = parts["${part}"];\n`);
  rmSync(`${file}.map`, { force: true });
}
