/** The options of the commands that take a program for a core. */
import { type Command, InvalidArgumentError } from "commander";
import { type Assignments, positiveInteger, setOption } from "./options.ts";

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
