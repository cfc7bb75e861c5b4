/** Runs the Yosys on the PATH, else the one in @yowasp/yosys, on a set of files in a folder of their own. */
import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { findOnPath } from "../../outside/tools.ts";
import { NOWHERE, Refusal } from "../refusal.ts";

export interface Outcome {
  /** Yosys's own line, if it failed. */
  readonly error?: string;
  readonly log: string;
  /** The text of `JSON_FILE`, if the script wrote it. */
  readonly json?: string;
}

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
  for (const name of ${JSON.stringify([JSON_FILE, LOG_FILE])}) if (written[name]) writeFileSync(name, written[name]);
  process.exit(0);
} catch (error) {
  if (!error.files) writeSync(2, "ERROR: Yosys stopped: " + error.message);
  writeFileSync("${LOG_FILE}", error.files?.["${LOG_FILE}"] ?? "");
  process.exit(1);
}`;

/** Yosys may work for hours on a large array that it has turned into registers. */
const LONGEST_RUN_MS = 180_000;
const KEPT_OUTCOMES = 8;
const outcomes = new Map<string, Outcome>();

/** The package, as one of these files would find it. */
export function findYowasp(importers: readonly string[]): string {
  for (const from of importers) {
    try {
      return pathToFileURL(createRequire(from).resolve("@yowasp/yosys")).href;
    } catch {
      // It is optional, and may be installed in the other place.
    }
  }
  throw new Refusal(
    "the compiled engine needs Yosys: put yosys on the PATH, or run `npm install --save-dev @yowasp/yosys`",
    NOWHERE,
    "no yosys",
  );
}

const yowaspImporters = (): string[] => [join(process.cwd(), "package.json"), import.meta.url];

/** The file of the Yosys that would run, if there is any. */
export function findYosys(): string | undefined {
  try {
    return findOnPath("yosys") ?? fileURLToPath(findYowasp(yowaspImporters()));
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

function spawnYosys(cwd: string): SpawnSyncReturns<string> {
  const options = { cwd, encoding: "utf8", maxBuffer: 2 ** 28, timeout: LONGEST_RUN_MS } as const;
  const native = spawnSync("yosys", ARGUMENTS, options);
  if ((native.error as NodeJS.ErrnoException | undefined)?.code !== "ENOENT") return native;
  const yowasp = findYowasp(yowaspImporters());
  return spawnSync(process.execPath, ["--input-type=module", "-e", YOWASP_PROGRAM, yowasp], options);
}

function runAfresh(files: readonly (readonly [string, string])[]): Outcome {
  const folder = mkdtempSync(join(tmpdir(), "posedge-yosys-"));
  try {
    for (const [name, text] of files) writeFileSync(join(folder, name), text);
    const { error, status, signal, stderr } = spawnYosys(folder);
    if (error) return { error: `it did not finish (${error.message})`, log: "" };
    const [log = "", json] = [LOG_FILE, JSON_FILE].map((name) =>
      existsSync(join(folder, name)) ? readFileSync(join(folder, name), "utf8") : undefined,
    );
    if (status === 0) return { log, json };
    const plain = stripVTControlCharacters(stderr);
    return {
      error: /^.*ERROR: .*/m.exec(plain)?.[0] ?? `it stopped (${signal ?? status}) ${plain.trim()}`,
      log,
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Only Yosys knows which file that is, so no cache could notice a change to it. */
export const includesByMacro = (text: string): boolean => /`include\s*`/.test(text);

/** Every test makes its design anew. One without a netlist is not in the cache, and Yosys need not see it twice. */
export function runYosys(script: readonly string[], files: ReadonlyMap<string, string>): Outcome {
  const all = [...files, [SCRIPT_FILE, `${script.join("\n")}\n`] as const];
  if (all.some(([, text]) => includesByMacro(text))) return runAfresh(all);
  const key = JSON.stringify([process.env.PATH, all]);
  const outcome = outcomes.get(key) ?? runAfresh(all);
  outcomes.set(key, outcome);
  if (outcomes.size > KEPT_OUTCOMES) outcomes.delete([...outcomes.keys()][0]);
  return outcome;
}
