/** The copy of posedge that is running. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder with package.json. Built files sit one level deeper than their source. */
export function packageRoot(): string {
  const above = fileURLToPath(new URL("../..", import.meta.url));
  return existsSync(join(above, "package.json")) ? above : join(above, "..");
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(packageRoot(), "package.json"), "utf8")) as { version: string })
    .version;
}
