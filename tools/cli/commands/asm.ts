import { type Command, Option } from "commander";

import { type ProgramFlags, programAction, programCommand } from "../program-options.ts";

interface AsmFlags extends ProgramFlags {
  readonly format: "hex" | "bin" | "listing" | "dependences";
  readonly output?: string;
}

async function assemble(path: string, flags: AsmFlags): Promise<void> {
  const [{ InputError, refuseOverwrites, writeText }, { formatProgram, imageWarnings }, { chooseCore }] =
    await Promise.all([
      import("../../../hdl/io/index.ts"),
      import("../../assembler/output.ts"),
      import("../choose-core.ts"),
    ]);
  if (flags.args) throw new InputError("asm does not run the program, so nothing can follow --");
  const { core, program } = await chooseCore(path, flags);
  if (program.threads && flags.others?.length)
    throw new InputError("asm takes one thread's program at a time");
  const isImage = flags.format === "hex" || flags.format === "bin";
  // An image could not tell why it faults.
  if (program.standIns && isImage)
    throw new InputError("no image is written while a label is undefined or out of reach");
  const { isa } = core;
  const { output } = flags;
  const text =
    flags.format === "dependences"
      ? (await import("../../run/dependence-table.ts")).dependenceTable(isa, program)
      : formatProgram(program, flags.format, {
          wordBytes: isa.instructionBits / 8,
          disassemble: (word, address) => isa.disassemble({ word, address }, program),
          formatAddress: isa.formatAddress,
        });
  refuseOverwrites([path], [output]);
  if (isImage) for (const warning of imageWarnings(program)) process.stderr.write(`${warning}\n`);
  if (output === undefined) process.stdout.write(text);
  else writeText(output, text);
}

export function register(program: Command): void {
  programCommand(program, "asm", "assemble a program for a core")
    .addOption(
      new Option("--format <format>", "hex and bin are one instruction a line, for $readmemh and $readmemb")
        .choices(["hex", "bin", "listing", "dependences"])
        .default("hex"),
    )
    .option("-o, --output <file>", "write to a file instead of stdout")
    .action(programAction(assemble));
}
