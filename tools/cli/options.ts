/** Options that several commands share. */
import { type Command, InvalidArgumentError, Option } from "commander";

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

/** An argument parser for counts. It takes `1000000`, `1_000_000` and `1e6`. */
export function positiveInteger(text: string): number {
  const value = Number(text.replace(/(?<=\d)[_,](?=\d{3})/g, ""));
  if (!Number.isSafeInteger(value) || value < 1)
    throw new InvalidArgumentError("Give a whole number from 1 up.");
  return value;
}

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
  readonly latency?: Latencies;
}

/** Adds a command that takes a program for a core. Its action gets the path and `ProgramFlags`. */
export function programCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<program>", "assembly source, an ELF file or a memory image")
    .option("--core <name>", "the core (see `posedge list`)", "tomasulo")
    .addOption(setOption())
    .option("--schedule", "reorder and pad the instructions to suit the core")
    .option("--pipeline-loops", "APEX: schedule, and overlap the iterations of counted loops")
    .option("--latency <op=n>", "APEX: schedule for this latency; may be repeated", addLatency);
}
