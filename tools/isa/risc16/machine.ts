/** The risc16 core, as the runner runs it. */
import { Risc16 } from "../../../modules/risc16/core.ts";
import { MEMORY_BYTES } from "../../../modules/risc16/encoding.ts";
import type { Program } from "../../assembler/program.ts";
import type { Machine } from "../../run/core.ts";
import type { Retirement, Write } from "../../run/instruction-set.ts";
import { endingAfter } from "./layout.ts";
import { wordWrites } from "./model/model.ts";
import { risc16View } from "./views/risc16.ts";

function retirement({ retired }: Risc16): Retirement {
  const { pc, writes, rd, result, stores, address, data } = retired.value;
  const changes: Write[] = writes ? [{ register: rd, value: result }] : [];
  return { pc, writes: stores ? [...changes, ...wordWrites(address, data)] : changes };
}

export function risc16Machine(program: Program): Machine {
  const dut = new Risc16();
  const { pc, registers, instruction_memory, data_memory } = dut.datapath;
  return {
    dut,
    view: risc16View(dut),
    attention: [dut.halted],
    load() {
      for (const { kind, address, bytes } of program.segments)
        (kind === "text" ? instruction_memory : data_memory).bytes.load([...bytes], address);
      dut.text_end.value = program.textEnd;
    },
    service: () => endingAfter(dut.previous_pc.value, pc.value, program),
    retirements: () => (dut.retired.valid.value ? [retirement(dut)] : []),
    instructions: () => dut.instructions.value,
    pc: () => pc.value,
    registers: () => registers.registers.map(({ value }) => value),
    readMemory: (address) =>
      address >= 0 && address < MEMORY_BYTES ? data_memory.bytes.peek(address) : undefined,
  };
}
