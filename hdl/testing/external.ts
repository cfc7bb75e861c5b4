import { isOnPath } from "../verilog/outside/tools.ts";

/** For `test.skipIf`: skips with a notice on a user's machine. In CI a missing thing is a failure. */
export function skipWithout(what: string, present: boolean): boolean {
  if (present) return false;
  if (process.env.CI) throw new Error(`${what} is missing, and CI skips nothing`);
  console.warn(`Skipping the tests that need ${what}, which is not installed.`);
  return true;
}

/** `test.skipIf(lacks("iverilog", "vvp"))(…)` */
export function lacks(...commands: string[]): boolean {
  return commands.some((command) => skipWithout(command, isOnPath(command)));
}
