/** Yosys, nextpnr and icepack. */
import { spawnSync } from "node:child_process";
import { InputError } from "../../../hdl/io/index.ts";

const PACKAGES: Readonly<Record<string, string>> = { icepack: "fpga-icestorm" };

/** Gives all that the tool printed. */
export function runTool(folder: string, command: string, ...args: string[]): string {
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (error)
    throw new InputError(
      `cannot run ${command} (${error.message}); apt install ${PACKAGES[command] ?? command}`,
    );
  if (status !== 0)
    throw new Error(`${command} failed:\n${(stdout + stderr).split("\n").slice(-15).join("\n")}`);
  return stdout + stderr;
}

/** What Yosys's `write_json` gives, as far as it is read here. */
export interface YosysDesign {
  readonly modules: Readonly<
    Record<string, { readonly cells: Readonly<Record<string, { readonly type: string }>> }>
  >;
}
