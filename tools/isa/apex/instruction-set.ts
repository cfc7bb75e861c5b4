import { InputError, readText } from "../../../hdl/io/index.ts";
import { DATA_WORDS, F0, TEXT_BASE } from "../../../modules/apex/encoding.ts";
import { isImage } from "../../assembler/image.ts";
import type { Program } from "../../assembler/program.ts";
import type { InstructionSet } from "../../run/instruction-set.ts";
import type { Settings } from "../../run/parameters.ts";
import { type ApexOptions, assembleApex } from "./assembler/assemble.ts";
import { disassemble } from "./disassemble.ts";
import { explain } from "./endings.ts";
import { formatFloat } from "./float.ts";
import { ApexModel } from "./model/model.ts";
import { ordering, registerUse } from "./register-use.ts";
import { isFloatRegister, REGISTER_NAMES } from "./registers.ts";
import { type Decoded, decodeProgram, textOf } from "./words.ts";

const SAMPLE = `
      MOVC  R1, #5
loop: MUL   R2, R1, R1
      ADD   R3, R3, R2
      STORE R3, R1, #100
      SUBL  R1, R1, #1
      BNZ   loop
      LOAD  R4, R1, #101
      HALT
`;

const decoded = new WeakMap<Program, readonly Decoded[]>();

/** Undefined outside the instructions. */
export function instructionAt(program: Program, address: number): Decoded | undefined {
  if (!decoded.has(program)) decoded.set(program, decodeProgram(program));
  return decoded.get(program)?.[(address - TEXT_BASE) / 4];
}

/** What a core's parameters tell the assembler. */
export function optionsFor(settings: Settings): ApexOptions {
  return { countsInstructions: settings.branchOffsets === "instructions" };
}

export function apexInstructionSet({ integerOnly }: Pick<ApexOptions, "integerOnly">): InstructionSet {
  return {
    name: "apex",
    registerNames: REGISTER_NAMES,
    numberedRegisters: F0,
    registerBits: 32,
    instructionBits: 32,
    cellBits: 32,
    reportedCells: DATA_WORDS,
    sample: SAMPLE,
    load: (file, settings) => {
      const text = readText(file);
      if (isImage(text, file, 4))
        throw new InputError(`${file}: this is machine code; the APEX cores run assembly source`);
      return assembleApex(text, { ...optionsFor(settings), file, integerOnly });
    },
    assemble: (source, settings) => assembleApex(source, { ...optionsFor(settings), integerOnly }),
    instructions: (program) => textOf(program).map((word, i) => ({ address: TEXT_BASE + 4 * i, word })),
    disassemble({ address, word }, program) {
      const instruction = instructionAt(program, address);
      return instruction ? disassemble(instruction) : `; literal ${word | 0}`;
    },
    registerUse: ({ address }, program) => registerUse(instructionAt(program, address)),
    ordering: ({ address }, program) => ordering(instructionAt(program, address), address),
    model: (program, settings) => new ApexModel(program, Number(settings.dataWords ?? DATA_WORDS)),
    explain,
    formatAddress: String,
    formatRegister: (register, value) => (isFloatRegister(register) ? formatFloat(value) : undefined),
  };
}
