import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

function onPath(command: string): boolean {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, command), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** For `test.skipIf`: skips with a notice on a user's machine. In CI a missing thing is a failure. */
export function skipWithout(what: string, present: boolean): boolean {
  if (present) return false;
  if (process.env.CI) throw new Error(`${what} is missing, and CI skips nothing`);
  console.warn(`Skipping the tests that need ${what}, which is not installed.`);
  return true;
}

/** `test.skipIf(lacks("iverilog", "vvp"))(…)` */
export function lacks(...commands: string[]): boolean {
  return commands.some((command) => skipWithout(command, onPath(command)));
}
