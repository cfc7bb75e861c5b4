/** Options that several commands share. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { ENGINE_NAMES, type EngineName } from "../../hdl/sim/engine-names.ts";

export type Assignments = Readonly<Record<string, string>>;

/** Repeatable `--set key=value`. The action gets `set` as `Assignments`, or undefined. */
export function setOption(): Option {
  return new Option("--set <key=value>", "set a parameter; may be repeated (see `posedge list`)").argParser(
    (text: string, earlier: Assignments | undefined): Assignments => {
      const [, key, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
      if (!key) throw new InvalidArgumentError("Write it as key=value.");
      return { ...earlier, [key.trim()]: value.trim() };
    },
  );
}

/** `--engine <name>`. The action gets `engine` as an `EngineName`, or undefined. */
export function engineOption(
  description = "what runs the design (default: compiled, unless its Verilog needs a simulator)",
): Option {
  return new Option("--engine <name>", description).choices(ENGINE_NAMES);
}

/** What a command's `[design...]` may be. */
export const DESIGN_FORMS =
  "a name from `posedge list`, file.ts[:Export], or Verilog files (file.v[:module]) and folders";

/** What `addDesignOptions` gives an action. */
export interface DesignFlags {
  readonly set?: Assignments;
  readonly top?: string;
  readonly include?: readonly string[];
  readonly define?: readonly string[];
  readonly fileList?: readonly string[];
  readonly engine?: EngineName;
}

function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** The options of every command that takes a design. A command that `runs` nothing only asks the engine if it could. */
export function addDesignOptions(command: Command, { runs = false } = {}): Command {
  return command
    .addOption(setOption())
    .option("--top <module>", "the top module (default: the one that no other uses)")
    .option(
      "-f, --file-list <file>",
      "Verilog: read files and options from a list; may be repeated",
      repeated,
    )
    .option(
      "-I, --include <folder>",
      "Verilog: look here for included files and missing modules; may be repeated",
      repeated,
    )
    .option("-D, --define <name[=value]>", "Verilog: define a macro; may be repeated", repeated)
    .addOption(runs ? engineOption() : engineOption("fail unless this engine can run the design"));
}

/** An argument parser for counts. It takes `1000000`, `1_000_000` and `1e6`. */
export function positiveInteger(text: string): number {
  const value = Number(text.replace(/(?<=\d)[_,](?=\d{3})/g, ""));
  if (!Number.isSafeInteger(value) || value < 1)
    throw new InvalidArgumentError("Give a whole number from 1 up.");
  return value;
}
