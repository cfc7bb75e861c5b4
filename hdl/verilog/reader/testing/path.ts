import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { scratch } from "../../../testing/scratch.ts";

/** A PATH that has only these programs. */
export function onlyOnPath(...programs: string[]) {
  const at = scratch();
  for (const program of programs)
    symlinkSync(
      execFileSync("sh", ["-c", `command -v ${program}`], { encoding: "utf8" }).trim(),
      at(program),
    );
  return at("");
}
