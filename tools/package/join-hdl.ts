/**
 * The step after tsc: joins hdl/ into one file, and leaves each of its built files passing that on.
 * Loading them one by one takes a third of a small testbench's whole run.
 */
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { packageRoot } from "../cli/package.ts";

const built = resolve(process.argv[2], "hdl");
const joined = join(built, "joined.js");
const withSlashes = (path: string): string => path.replaceAll(sep, "/");
const names = readdirSync(built, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".d.ts"))
  .map((file) => withSlashes(file.slice(0, -".d.ts".length)))
  .sort();
const specifier = (name: string): string => JSON.stringify(`./${name}.ts`);

buildSync({
  stdin: {
    contents: [
      // Files that import each other start in the order that they do from source.
      `import ${specifier("index")};`,
      ...names.map((name, i) => `import * as file${i} from ${specifier(name)};`),
      `export default { ${names.map((name, i) => `"${name}": file${i}`).join(", ")} };`,
    ].join("\n"),
    resolveDir: join(packageRoot(), "hdl"),
  },
  outfile: joined,
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  sourcemap: true,
  sourcesContent: false,
});

const files: Record<string, object> = (await import(pathToFileURL(joined).href)).default;
for (const name of names) {
  const file = join(built, `${name}.js`);
  const path = withSlashes(relative(dirname(file), joined));
  const exported = Object.keys(files[name]).join(", ");
  writeFileSync(file, `import files from "./${path}";\nexport const { ${exported} } = files["${name}"];\n`);
  rmSync(`${file}.map`, { force: true });
}
