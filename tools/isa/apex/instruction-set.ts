import { DATA_WORDS, F0, TEXT_BASE } from "../../../modules/apex/encoding.ts";
import type { Program } from "../../assembler/program.ts";
import type { InstructionSet } from "../../run/instruction-set.ts";
import type { ApexOptions } from "./assembler/assemble.ts";
import { disassemble } from "./disassemble.ts";
import { explain } from "./endings.ts";
import { formatFloat } from "./float.ts";
import { assembleFor, readSource } from "./load.ts";
import { ApexModel } from "./model/model.ts";
import { ordering, registerUse } from "./register-use.ts";
import { isFloatRegister, REGISTER_NAMES } from "./registers.ts";
import { addressIn, locate, registerIn, THREAD_REGISTER_NAMES } from "./threads.ts";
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

/** The instruction at an address, if there is one. */
export function instructionAt(whole: Program, shown: number): Decoded | undefined {
  const { program, address } = locate(whole, shown);
  if (!decoded.has(program)) decoded.set(program, decodeProgram(program));
  return decoded.get(program)?.[(address - TEXT_BASE) / 4];
}

/** `options` say which instructions the core lacks. */
export function apexInstructionSet(options: ApexOptions): InstructionSet {
  return {
    name: "apex",
    registerNames: THREAD_REGISTER_NAMES,
    numberedRegisters: F0,
    registerBits: 32,
    instructionBits: 32,
    cellBits: 32,
    reportedCells: DATA_WORDS,
    sample: SAMPLE,
    hasThreads: true,
    load: (file, settings, others = []) => assembleFor([file, ...others].map(readSource), settings, options),
    assemble: (text, settings) => assembleFor([{ text }], settings, options),
    instructions: (program) =>
      (program.threads ?? [program]).flatMap((thread, t) =>
        textOf(thread).map((word, i) => ({ address: addressIn(t, TEXT_BASE + 4 * i), word })),
      ),
    disassemble({ address, word }, program) {
      const instruction = instructionAt(program, address);
      return instruction ? disassemble(instruction) : `; literal ${word | 0}`;
    },
    registerUse({ address }, program) {
      const { reads, writes } = registerUse(instructionAt(program, address));
      const ofThread = (register: number): number => registerIn(locate(program, address).thread, register);
      return { reads: reads.map(ofThread), writes: writes.map(ofThread) };
    },
    ordering: ({ address }, program) => ordering(instructionAt(program, address), address),
    model: (program, settings) => new ApexModel(program, Number(settings.dataWords ?? DATA_WORDS)),
    explain(fault, whole, settings) {
      const { program, address } = locate(whole, fault.pc);
      return explain({ ...fault, pc: address }, program, settings);
    },
    formatAddress: String,
    formatRegister: (register, value) =>
      isFloatRegister(register % REGISTER_NAMES.length) ? formatFloat(value) : undefined,
  };
}
