import type { Program } from "../../../assembler/program.ts";
import { Output } from "../../../run/output.ts";
import type { Settings } from "../../../run/parameters.ts";
import { BufferedTerminal } from "../../../run/terminal.ts";
import { mips } from "../instruction-set.ts";

const MOST_STEPS = 5_000_000;

/** Runs a program to its end on the instruction-set model alone. `pcs` are those of the instructions that completed. */
export function runModel(source: string | Program, { settings = {} as Settings, input = "" } = {}) {
  const program = typeof source === "string" ? mips.assemble(source, settings) : source;
  const output = new Output();
  const model = mips.model(program, settings, new BufferedTerminal(input, output.write));
  const pcs: number[] = [];
  while (!model.ending) {
    const retired = model.step();
    if (retired && pcs.push(retired.pc) > MOST_STEPS) throw new Error("the program does not end");
  }
  const registers = Object.fromEntries(
    model.registers().map((value, index) => [mips.registerNames[index], value]),
  );
  return { model, program, pcs, registers, ending: model.ending, stdout: output.text };
}
