/** The options of the commands that take a program for a core. */
import { type Command, InvalidArgumentError, Option } from "commander";
import type { EngineName } from "../../hdl/sim/engine-names.ts";
import { type Assignments, engineOption, positiveInteger, setOption } from "./options.ts";

type Latencies = Readonly<Record<string, number>>;

function addLatency(text: string, earlier: Latencies | undefined): Latencies {
  const [, operation, cycles] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!operation) throw new InvalidArgumentError("Write it as OP=N.");
  return { ...earlier, [operation]: positiveInteger(cycles) };
}

export interface ProgramFlags {
  readonly core: string;
  readonly set?: Assignments;
  readonly schedule?: boolean;
  readonly pipelineLoops?: boolean;
  readonly unroll?: number;
  readonly latency?: Latencies;
  readonly like?: string;
  /** The files after the first. */
  readonly others?: readonly string[];
  /** What follows `--`. */
  readonly args?: readonly string[];
}

/** The flags of the commands that run the program. */
export interface RunningFlags extends ProgramFlags {
  readonly input?: string;
  readonly maxCycles?: number;
  readonly engine?: EngineName;
  readonly allowFiles?: readonly string[];
}

/** Commander drops the `--`, so its place is found in the words as they were typed. */
function countArguments(command: Command): number {
  const { rawArgs = [] } = (command.parent ?? command) as { rawArgs?: string[] };
  const at = rawArgs.indexOf("--");
  return at < 0 ? 0 : rawArgs.length - at - 1;
}

/** Makes the action of a `programCommand` from a function of the first file and the flags. */
export function programAction<F extends ProgramFlags>(
  act: (path: string, flags: F) => Promise<void>,
): (path: string, more: string[], flags: F, command: Command) => Promise<void> {
  return (path, more, flags, command) => {
    const files = Math.max(0, more.length - countArguments(command));
    const args = more.slice(files);
    return act(path, { ...flags, others: more.slice(0, files), args: args.length > 0 ? args : undefined });
  };
}

/** Adds the options of `RunningFlags` that mean the same to every command. */
export function runningOptions(command: Command): Command {
  return command
    .addOption(engineOption("what simulates the core (default: compiled)"))
    .addHelpText("after", "\nWhat follows -- is passed to the program as its arguments.")
    .addOption(
      new Option(
        "--like <simulator>",
        "MIPS: whose habits to follow (default: by the source, else mars)",
      ).choices(["mars", "spim"]),
    )
    .option(
      "--allow-files <folder>",
      "let the program open files here too, besides the working directory; may be repeated",
      (folder: string, earlier: readonly string[] | undefined) => [...(earlier ?? []), folder],
    );
}

/** Adds a command that takes a program for a core. */
export function programCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<program>", "assembly source, an ELF file or a memory image")
    .argument("[more...]", "MIPS: more source files of the same program; APEX: programs for more threads")
    .option("--core <name>", "the core (see `posedge list`)", "tomasulo")
    .addOption(setOption())
    .option("--schedule", "reorder and pad the instructions to suit the core")
    .option("--pipeline-loops", "APEX: schedule, and overlap the iterations of counted loops")
    .option("--unroll <n>", "APEX: schedule, with n copies of each counted loop's body", positiveInteger)
    .option("--latency <op=n>", "APEX: schedule for this latency; may be repeated", addLatency);
}
