/** Running other programs. */
import { spawnSync } from "node:child_process";
import { accessSync, constants, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { InputError } from "../../io/input-error.ts";

export function isOnPath(program: string): boolean {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, program), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** Runs a program to its end, and gives all that it printed. */
export function runTool(
  program: string,
  args: readonly string[],
  cwd?: string,
): { ok: boolean; output: string } {
  const { error, status, signal, stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (error) throw new InputError(`cannot run ${program}: ${error.message}`);
  return {
    ok: status === 0,
    output: `${stdout}${stderr}${signal ? `\n${program} was stopped by ${signal}` : ""}`,
  };
}

export function inTemporaryFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "posedge-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
