import { type Command, Option } from "commander";

import { type ProgramFlags, programCommand } from "../program-options.ts";

interface AsmFlags extends ProgramFlags {
  readonly format: "hex" | "bin" | "listing";
  readonly output?: string;
}

async function assemble(path: string, flags: AsmFlags): Promise<void> {
  const [{ refuseOverwrites, writeText }, { formatProgram, imageWarnings }, { chooseCore }] =
    await Promise.all([
      import("../../../hdl/io/index.ts"),
      import("../../assembler/output.ts"),
      import("../choose-core.ts"),
    ]);
  const { core, program } = await chooseCore(path, flags);
  const { isa } = core;
  const { output } = flags;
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
  programCommand(program, "asm", "assemble a program for a core")
    .addOption(
      new Option("--format <format>", "hex and bin are one instruction a line, for $readmemh and $readmemb")
        .choices(["hex", "bin", "listing"])
        .default("hex"),
    )
    .option("-o, --output <file>", "write to a file instead of stdout")
    .action(assemble);
}
