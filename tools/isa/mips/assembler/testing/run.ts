/** Runs programs in SPIM. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives `work` a function that names files in a folder, which is gone afterwards. */
export function inScratchFolder<T>(work: (at: (name: string) => string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "posedge-"));
  try {
    return work((name) => join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Anything that SPIM complains of is thrown. */
export function runSpim(source: string, flags: string[] = []): { stdout: string; status: number | null } {
  return inScratchFolder((at) => {
    writeFileSync(at("program.s"), source);
    const options = { encoding: "utf8", input: "", timeout: 20_000 } as const;
    const { stdout, stderr, status } = spawnSync("spim", [...flags, "-file", at("program.s")], options);
    if (stderr) throw new Error(stderr);
    return { stdout: stdout.replace(/^[\s\S]*?Loaded: .*\n/, ""), status };
  });
}
