/** Runs the Yosys on the PATH, else the one in @yowasp/yosys, on a set of files in a folder of their own. */
import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../../io/input-error.ts";

export interface Failure {
  readonly error: string;
  readonly log: string;
}

export type Outcome = { readonly json: string; readonly log: string } | Failure;

export const JSON_FILE = "design.json";
const LOG_FILE = "design.log";
const SCRIPT_FILE = "design.ys";
const ARGUMENTS = ["-q", "-l", LOG_FILE, "-s", SCRIPT_FILE];

/** The package is asynchronous and has a file system of its own, so a child process stands in for the program. */
const YOWASP_PROGRAM = `
import { readdirSync, readFileSync, writeFileSync, writeSync } from "node:fs";
const { runYosys } = await import(process.argv[1]);
const files = Object.fromEntries(readdirSync(".").map((name) => [name, readFileSync(name)]));
const stderr = (bytes) => bytes && writeSync(2, bytes);
try {
  const written = await runYosys(${JSON.stringify(ARGUMENTS)}, files, { stdout: null, stderr });
  for (const name of ${JSON.stringify([JSON_FILE, LOG_FILE])}) writeFileSync(name, written[name]);
  process.exit(0);
} catch (error) {
  if (!error.files) writeSync(2, "ERROR: Yosys stopped: " + error.message);
  writeFileSync("${LOG_FILE}", error.files?.["${LOG_FILE}"] ?? "");
  process.exit(1);
}`;

/** The package, as one of these files would find it. */
export function findYowasp(importers: readonly string[]): string {
  for (const from of importers) {
    try {
      return pathToFileURL(createRequire(from).resolve("@yowasp/yosys")).href;
    } catch {
      // It is optional, and may be installed in the other place.
    }
  }
  throw new InputError(
    "reading Verilog needs Yosys: put yosys on the PATH, or run `npm install --save-dev @yowasp/yosys`",
  );
}

function spawnYosys(cwd: string): SpawnSyncReturns<string> {
  const options = { cwd, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const native = spawnSync("yosys", ARGUMENTS, options);
  if ((native.error as NodeJS.ErrnoException | undefined)?.code !== "ENOENT") return native;
  const yowasp = findYowasp([import.meta.url, join(process.cwd(), "package.json")]);
  return spawnSync(process.execPath, ["--input-type=module", "-e", YOWASP_PROGRAM, yowasp], options);
}

export function runYosys(script: string, files: ReadonlyMap<string, string>): Outcome {
  const folder = mkdtempSync(join(tmpdir(), "posedge-yosys-"));
  try {
    for (const [name, text] of [...files, [SCRIPT_FILE, script]]) writeFileSync(join(folder, name), text);
    const { error, status, signal, stderr } = spawnYosys(folder);
    if (error) throw new InputError(`cannot run Yosys: ${error.message}`);
    if (status !== 0)
      return {
        error: /^.*ERROR: .*/m.exec(stderr)?.[0] ?? `Yosys stopped (${signal ?? status}) ${stderr.trim()}`,
        log: existsSync(join(folder, LOG_FILE))
          ? readFileSync(join(folder, LOG_FILE), "utf8").slice(-4000)
          : "",
      };
    const [json, log] = [JSON_FILE, LOG_FILE].map((name) => readFileSync(join(folder, name), "utf8"));
    return { json, log };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
