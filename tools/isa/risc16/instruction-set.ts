import { MEMORY_BYTES, REGISTERS } from "../../../modules/risc16/encoding.ts";
import { wordsOf } from "../../assembler/program.ts";
import type { InstructionSet } from "../../run/instruction-set.ts";
import { assembleRisc16 } from "./assembler/assemble.ts";
import { loadRisc16 } from "./load.ts";
import { Risc16Model } from "./model/model.ts";
import { registerUse } from "./register-use.ts";
import { disassemble } from "./table.ts";

const SAMPLE = `
      ADDI R1, R0, 5
loop: CALL add
      ADDI R1, R1, -1
      BGTZ R1, loop
      SW   R2, 4(R0)
      LW   R3, 4(R0)
      HALT
add:  ADD  R2, R2, R1
      RET
`;

export const risc16InstructionSet: InstructionSet = {
  name: "risc16",
  registerNames: Array.from({ length: REGISTERS }, (_, index) => `R${index}`),
  numberedRegisters: REGISTERS,
  registerBits: 16,
  instructionBits: 16,
  cellBits: 8,
  reportedCells: MEMORY_BYTES,
  sample: SAMPLE,
  load: loadRisc16,
  assemble: (source) => assembleRisc16(source),
  instructions: ({ segments }) =>
    wordsOf(segments[0], 2).map(({ address, value }) => ({ address, word: value })),
  disassemble: ({ address, word }) => disassemble(word, address),
  registerUse: ({ word }) => registerUse(word),
  model: (program) => new Risc16Model(program),
  formatAddress: String,
};
