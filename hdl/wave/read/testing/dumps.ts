import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const FORMS_PATH = fileURLToPath(new URL("../fixtures/forms.vcd", import.meta.url));
export const FORMS = readFileSync(FORMS_PATH, "utf8");

/** A dump from variables written as `"<width> <code> <name>"`, with dots in the name for scopes. */
export function dump(variables: readonly string[], body: string, timescale = "1ns") {
  const declarations = variables.map((variable) => {
    const [width, code, path, ...range] = variable.split(" ");
    const scopes = path.split(".");
    const declaration = `$var wire ${width} ${code} ${[scopes.pop(), ...range].join(" ")} $end`;
    return `${scopes.map((scope) => `$scope module ${scope} $end `).join("")}${declaration}${" $upscope $end".repeat(scopes.length)}`;
  });
  return `$timescale ${timescale} $end\n${declarations.join("\n")}\n$enddefinitions $end\n${body}\n`;
}
