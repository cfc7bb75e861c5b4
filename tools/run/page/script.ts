/** The page's script: the files of `browser/`, joined into one. */
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** `npm run build` writes this, so that an installed package needs no bundler. */
export const BUILT_SCRIPT = "browser/joined.js";

export async function pageScript(): Promise<string> {
  const built = new URL(BUILT_SCRIPT, import.meta.url);
  if (existsSync(built)) return readFileSync(built, "utf8");
  const { buildSync } = await import("esbuild");
  const entryPoints = [fileURLToPath(new URL("browser/main.ts", import.meta.url))];
  return buildSync({ entryPoints, bundle: true, minify: true, target: "es2022", write: false }).outputFiles[0]
    .text;
}
