/** Map files: the entries of `--map`, one a line, with comments. */
import { existsSync } from "node:fs";
import type { Located } from "../../../hdl/bench/contract/locate.ts";
import type { Contract } from "../../../hdl/index.ts";
import { InputError, readText } from "../../../hdl/io/index.ts";
import { printable } from "../../../hdl/wave/diagram.ts";
import type { Assignments } from "../options.ts";

function readMapFile(path: string): Assignments {
  if (!existsSync(path))
    throw new InputError(`--map takes port=signal or a file, and there is no file ${path}`);
  const entries = new Map<string, string>();
  for (const [i, line] of readText(path)
    .split(/\r\n?|\n/)
    .entries()) {
    const text = line.replace(/(#|\/\/).*/, "").trim();
    if (text === "") continue;
    const sides = text
      .replace(/\s*[,;]$/, "")
      .split("=")
      .map((side) => side.trim());
    if (sides.length !== 2 || sides.includes(""))
      throw new InputError(
        `${path}:${i + 1}: write one port = signal a line, not "${printable(text.slice(0, 60))}"`,
      );
    const [port, signal] = sides;
    if (entries.has(port)) throw new InputError(`${path}:${i + 1}: ${port} is mapped twice`);
    entries.set(port, signal);
  }
  return Object.fromEntries(entries);
}

/** A later entry replaces an earlier one, so that a flag can override a file. */
export function joinMaps(parts: readonly (Assignments | string)[]): Assignments {
  return Object.assign({}, ...parts.map((part) => (typeof part === "string" ? readMapFile(part) : part)));
}

/** A map of every port: as it was found, or else commented out, with the signals that it may be. */
export function draftMap(contract: Contract, { scope, binding }: Located, given: Assignments): string {
  const { map, suggestions, waived, portProblems, spare } = binding;
  const rows = contract.ports.map(({ name, direction, width }) => {
    const problem = portProblems.find(({ port }) => port === name);
    const [guess, ...others] = suggestions.get(name) ?? [];
    const signal = waived.includes(name) ? "none" : map[name];
    const entry = signal ? `${name} = ${signal}` : `# ${name} = ${guess ?? "none"}`;
    const remarks = [
      `${direction}, ${width} ${width === 1 ? "bit" : "bits"}`,
      !signal && (problem ? "NOT FOUND" : "optional"),
      !signal && guess && `a guess${others.length > 0 ? `, or else ${others.join(", ")}` : ""}`,
      signal && problem?.message,
    ];
    return [entry, remarks.filter(Boolean).join("; ")];
  });
  const margin = Math.max(...rows.map(([entry]) => entry.length));
  const ports = new Set(contract.ports.map(({ name }) => name.toLowerCase()));
  const rest = Object.entries(given).filter(([key]) => key !== "*" && !ports.has(key.toLowerCase()));
  const lines = [
    `# The ports of ${contract.name} in ${scope || "the top scope"}. Use this file with --map.`,
    "# On the right: name, !name, name[4:0], a | b, a constant, or none to waive the port.",
    "",
    ...rows.map(([entry, remark]) => `${entry.padEnd(margin)}  # ${remark}`),
    "",
    "# clock and reset may be named too: !name for the falling edge, or for active low.",
    ...rest.map(([key, value]) => `${key} = ${value}`),
    ...(spare.length > 0
      ? ["", "# Signals that no port took. An input of a design may be tied, as in name = 1."]
      : []),
    ...spare.map(
      ({ leaf, width, direction }) => `#   ${leaf} (${direction ? `${direction}, ` : ""}${width})`,
    ),
  ];
  return `${lines.map(printable).join("\n")}\n`;
}
