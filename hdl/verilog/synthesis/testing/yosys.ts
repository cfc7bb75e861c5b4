import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { scratch } from "../../../bench/testing/benches.ts";

/** Runs a script in a folder that holds `verilog` as design.v, and gives the log. */
export function yosys(verilog: string, script: string): string {
  const file = scratch("design.v");
  writeFileSync(file, verilog);
  return execFileSync("yosys", ["-p", script], { cwd: dirname(file), encoding: "utf8", timeout: 170_000 });
}
