/** Any APEX core, as the runner runs it. */
import { Fault } from "../../../modules/apex/buses.ts";
import type { ApexCore } from "../../../modules/apex/core.ts";
import { Z } from "../../../modules/apex/encoding.ts";
import type { Program } from "../../assembler/program.ts";
import type { Machine, View } from "../../run/core.ts";
import type { Ending, Retirement, Write } from "../../run/instruction-set.ts";
import { endOfText, faultAt, halt } from "./endings.ts";
import { REGISTER_NAMES } from "./registers.ts";
import { textOf } from "./words.ts";

function retirement(completion: ApexCore["completions"][number]): Retirement {
  const { pc, writes, dest, data, sets_zero, steps, base, stepped, stores, address } = completion;
  const changes: Write[] = [];
  if (writes.value) changes.push({ register: dest.value, value: data.value });
  const flags = [completion.zero, completion.positive, completion.negative];
  if (sets_zero.value) changes.push(...flags.map(({ value }, bit) => ({ register: Z + bit, value })));
  if (steps.value) changes.push({ register: base.value, value: stepped.value });
  if (stores.value) changes.push({ address: address.value, value: data.value });
  return { pc: pc.value, writes: changes };
}

function ending({ front, progress, memory }: ApexCore, program: Program): Ending {
  const { fault, pc, address } = progress.first_fault.value;
  if (fault !== Fault.None) return faultAt(pc, fault, address, program, memory.words.depth);
  return front.blocked.value ? halt(front.decode_pc.value) : endOfText(program);
}

export function apexMachine<Dut extends ApexCore>(
  dut: Dut,
  program: Program,
  view: (dut: Dut) => View,
): Machine {
  const { front, progress, memory } = dut;
  return {
    dut,
    view: view(dut),
    attention: [dut.halted],
    load() {
      front.text.load(textOf(program));
      dut.text_end.value = program.textEnd;
    },
    service: () => ending(dut, program),
    retirements: () =>
      dut.completions
        .filter(({ valid, fault }) => valid.value && fault.value === Fault.None)
        .sort((a, b) => a.id.value - b.id.value)
        .map(retirement),
    // After a fault, only the instructions before it count.
    instructions: () => (progress.faulted.value ? progress.first_fault.id : progress.completed).value,
    pc: () => front.decode_pc.value,
    registers: () => REGISTER_NAMES.map((_, register) => dut.register(register).value),
    readMemory: (address) =>
      address >= 0 && address < memory.words.depth ? memory.words.peek(address) : undefined,
    dataAddresses: () => [...Array(memory.words.depth).keys()],
  };
}
