/** Finds z3: the program on the PATH, or else the z3-solver package. Either is a process that speaks SMT-LIB. */
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { InputError } from "../../io/input-error.ts";

export interface SolverCommand {
  readonly command: string;
  readonly args: readonly string[];
}

/** Ends each batch of commands, and each answer. */
export const END = "posedge-end";

// In a process of its own, so that it can be stopped. The package's own wrapper copies a text to a small stack.
const PACKAGE_SERVER = `
require(process.argv[1]).init().then(({ Z3, em }) => {
  const context = Z3.mk_context(Z3.mk_config());
  let batch = "";
  const lines = require("node:readline").createInterface({ input: process.stdin });
  lines.on("close", () => process.exit());
  lines.on("line", (line) => {
    batch += line + "\\n";
    if (!line.includes("${END}")) return;
    const bytes = Buffer.from(batch + "\\0");
    const address = em._malloc(bytes.length) >>> 0;
    em.HEAPU8.set(bytes, address);
    process.stdout.write(em.ccall("Z3_eval_smtlib2_string", "string", ["number", "number"], [context, address]));
    em._free(address);
    batch = "";
  });
});`;

function packagePath(): string | undefined {
  for (const from of [import.meta.url, join(process.cwd(), "package.json")]) {
    try {
      return createRequire(from).resolve("z3-solver");
    } catch {}
  }
  return undefined;
}

export function findZ3(): SolverCommand {
  if (spawnSync("z3", ["-version"]).status === 0) return { command: "z3", args: ["-in", "-smt2"] };
  const path = packagePath();
  if (path) return { command: process.execPath, args: ["--input-type=commonjs", "-e", PACKAGE_SERVER, path] };
  throw new InputError(
    "a proof needs the solver z3: install it with your system's package manager, or run `npm install --save-dev z3-solver`",
  );
}
