import { type Command, InvalidArgumentError, Option } from "commander";
import type { CoreFlags } from "../choose-core.ts";
import { coreOption, positiveInteger, setOption } from "../options.ts";

type Latencies = Readonly<Record<string, number>>;

interface AsmFlags extends CoreFlags {
  readonly format: "hex" | "bin" | "listing";
  readonly output?: string;
  readonly schedule?: boolean;
  readonly pipelineLoops?: boolean;
  readonly latency?: Latencies;
}

function addLatency(text: string, earlier: Latencies | undefined): Latencies {
  const [, operation, cycles] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!operation) throw new InvalidArgumentError("Write it as OP=N.");
  return { ...earlier, [operation]: positiveInteger(cycles) };
}

async function assemble(path: string, flags: AsmFlags): Promise<void> {
  const [
    { InputError },
    { writeText },
    { formatProgram, imageWarnings },
    { chooseCore },
    { refuseOverwrites },
  ] = await Promise.all([
    import("../../../hdl/io/input-error.ts"),
    import("../../../hdl/io/write.ts"),
    import("../../assembler/output.ts"),
    import("../choose-core.ts"),
    import("../overwrite.ts"),
  ]);
  const { core, settings } = await chooseCore(flags);
  const { isa } = core;
  const { pipelineLoops = false, latency, output } = flags;
  const scheduled = flags.schedule || pipelineLoops || latency !== undefined;
  const program = scheduled
    ? core.schedule?.(path, settings, { pipelineLoops, latencies: latency ?? {} })
    : isa.load(path, settings);
  if (!program) throw new InputError(`there is no scheduler for ${core.name}`);
  const text = formatProgram(program, flags.format, {
    wordBytes: isa.instructionBits / 8,
    disassemble: (word, address) => isa.disassemble({ word, address }, program),
    formatAddress: isa.formatAddress,
  });
  refuseOverwrites([path], [output]);
  if (flags.format !== "listing")
    for (const warning of imageWarnings(program)) process.stderr.write(`${warning}\n`);
  if (output === undefined) process.stdout.write(text);
  else writeText(output, text);
}

export function register(program: Command): void {
  program
    .command("asm")
    .description("assemble a program for a core")
    .argument("<program>", "assembly source, an ELF file or a memory image")
    .addOption(coreOption())
    .addOption(setOption())
    .addOption(
      new Option("--format <format>", "hex and bin are one instruction a line, for $readmemh and $readmemb")
        .choices(["hex", "bin", "listing"])
        .default("hex"),
    )
    .option("-o, --output <file>", "write to a file instead of stdout")
    .option("--schedule", "reorder and pad the instructions to suit the core")
    .option("--pipeline-loops", "APEX: schedule, and overlap the iterations of counted loops")
    .option("--latency <op=n>", "APEX: schedule for this latency; may be repeated", addLatency)
    .action(assemble);
}
