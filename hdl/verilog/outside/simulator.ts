/** What Icarus and Verilator have in common, as the rest of this folder sees them. */
import { InputError } from "../../io/input-error.ts";
import type { VerilogSource } from "../../netlist/types.ts";
import type { Timescale } from "../../sim/time.ts";
import type { FoundSignal, Hierarchy } from "./hierarchy.ts";
import type { Launch } from "./process.ts";
import { isOnPath } from "./tools.ts";

/** The users' files, and the text that we add. That text has the module `TOP`. */
export interface Project {
  readonly sources: readonly VerilogSource[];
  readonly text: string;
  /** The simulation's time unit, which also holds in users' modules that give none. */
  readonly timescale: Timescale;
}

/** One thing that commands can read or write, by its place in a list. */
export interface Slot {
  readonly signal: FoundSignal;
  /** An address picks nothing in a `whole` signal, a word in an array, or one of a vector's `bits`. */
  readonly form: "whole" | "words" | "bits";
  /** Where to read it, if that differs from where it is written. */
  readonly shown?: FoundSignal;
  /** Whether its edges can be reported. */
  readonly tapped?: boolean;
}

export interface Simulator {
  readonly name: "Icarus" | "Verilator";
  /** The programs that it needs on the PATH, and how to get them. */
  readonly programs: readonly string[];
  readonly install: string;
  /** Set on Icarus when it runs a design because of its Verilog, and not because it was asked for. */
  readonly isAutomatic?: boolean;
  /** Throws a `Refusal` if it does not accept the Verilog. */
  describe(project: Project): Hierarchy;
  /** Builds what serves commands. `slots` has holes for what cannot be reached. */
  build(project: Project, hierarchy: Hierarchy, slots: readonly (Slot | undefined)[]): Launch;
}

/** A simulator does not accept some Verilog. The message has its own words, with file and line. */
export class Refusal extends InputError {}

const LINES_SHOWN = 8;

export function refusal(tool: string, said: readonly string[]): Refusal {
  const lines = [...new Set(said.map((line) => line.replace(/posedge_top\.(dut\.)?posedge_verilog\./g, "")))];
  const more = lines.length > LINES_SHOWN ? [`… and ${lines.length - LINES_SHOWN} more lines`] : [];
  const shown = lines.slice(0, LINES_SHOWN).map((line) => line.replaceAll(`${process.cwd()}/`, ""));
  return new Refusal([`${tool} refuses this design:`, ...shown, ...more].join("\n  "));
}

export function isInstalled({ programs }: Simulator): boolean {
  return programs.every(isOnPath);
}

/** The include folders and files of all the sources, and their macros as arguments that both simulators take. */
export function sourceArguments({ sources }: Project): {
  folders: string[];
  macros: string[];
  files: string[];
} {
  const defines = new Map<string, string>();
  for (const [name, value] of sources.flatMap((source) => Object.entries(source.defines))) {
    if ((defines.get(name) ?? value) !== value)
      throw new InputError(
        `two imports give the macro ${name} different values, and one simulator has to read both`,
      );
    defines.set(name, value);
  }
  return {
    folders: [...new Set(sources.flatMap((source) => source.includeFolders))],
    macros: [...defines].map(([name, value]) => `-D${name}=${value}`),
    files: [...new Set(sources.flatMap((source) => source.files))],
  };
}

export function dataFilesOf({ sources }: Project): Map<string, string> {
  const files = new Map<string, string>();
  for (const [name, path] of sources.flatMap((source) => [...source.dataFiles])) {
    if ((files.get(name) ?? path) !== path)
      throw new InputError(
        `"${name}" stands for both ${files.get(name)} and ${path}, and one simulator has to read both; rename one`,
      );
    files.set(name, path);
  }
  return files;
}
