/** Running other programs. */
import { spawnSync } from "node:child_process";
import { accessSync, constants, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { performance } from "node:perf_hooks";
import { InputError } from "../../io/input-error.ts";

/** Where a program is, if it is on the PATH. */
export function findOnPath(program: string): string | undefined {
  const names = process.platform === "win32" ? [program, `${program}.exe`] : [program];
  const paths = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((at) => names.map((name) => join(at, name)));
  return paths.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

export const isOnPath = (program: string): boolean => findOnPath(program) !== undefined;

const DEFAULT_TIMEOUT_SECONDS = 20;

/** The seconds to wait for a simulator's answer. */
export function timeoutSeconds(): number {
  const text = process.env.POSEDGE_ENGINE_TIMEOUT;
  if (!text) return DEFAULT_TIMEOUT_SECONDS;
  if (Number(text) > 0) return Number(text);
  throw new InputError(`POSEDGE_ENGINE_TIMEOUT is a number of seconds, not "${text}"`);
}

/** How many times that a program may take to compile Verilog, and to compile C++. */
export const TIMEOUT_FACTOR = { verilog: 3, cxx: 30 } as const;

/** A limit on processor time holds for the program's children too, and does not depend on the machine's load. */
const LIMITED = 'ulimit -t "$0" 2>/dev/null; exec "$@"';
/** A program that only waits uses no processor time, so it is stopped after this many times its limit. */
const WALL_CLOCK_FACTOR = 10;
const NOT_FOUND = 127;

/** Runs a program to its end, and gives all that it printed. */
export function runTool(
  program: string,
  args: readonly string[],
  cwd?: string,
  factor: number = TIMEOUT_FACTOR.verilog,
): { ok: boolean; output: string } {
  const seconds = Math.ceil(timeoutSeconds() * factor);
  const [shell, ...rest] =
    process.platform === "win32"
      ? [program, ...args]
      : ["/bin/sh", "-c", LIMITED, `${seconds}`, program, ...args];
  const began = performance.now();
  const { error, status, signal, stdout, stderr } = spawnSync(shell, rest, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["ignore", "pipe", "pipe"],
    timeout: seconds * 1000 * WALL_CLOCK_FACTOR,
    killSignal: "SIGKILL",
  });
  const output = `${stdout}${stderr}${signal ? `\n${program} was stopped by ${signal}` : ""}`;
  if (status !== 0 && performance.now() - began > seconds * 900 && /kill|signal 9|time limit/i.test(output))
    throw new InputError(
      `${program} did not finish in ${seconds} s, and was stopped. Does a constant function or a generate loop never end? If it is only slow, raise POSEDGE_ENGINE_TIMEOUT`,
    );
  if (error) throw new InputError(`cannot run ${program}: ${error.message}`);
  if (status === NOT_FOUND && stderr.includes(program))
    throw new InputError(`cannot run ${program}: it was not found`);
  return { ok: status === 0, output };
}

export function inTemporaryFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "posedge-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
