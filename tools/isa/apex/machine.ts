/** Any APEX core, as the runner runs it. */
import { Fault } from "../../../modules/apex/buses.ts";
import type { ApexCore, Thread } from "../../../modules/apex/core.ts";
import { Z } from "../../../modules/apex/encoding.ts";
import { type Program, THREAD_STRIDE } from "../../assembler/program.ts";
import type { Machine, View } from "../../run/core.ts";
import type { Ending, Retirement, Write } from "../../run/instruction-set.ts";
import { endOfText, faultAt, halt } from "./endings.ts";
import { REGISTER_NAMES } from "./registers.ts";
import { addressIn, registerIn } from "./threads.ts";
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

function ending({ front, progress, memory }: Thread, program: Program): Ending {
  const { fault, pc, address } = progress.first_fault.value;
  if (fault !== Fault.None) return faultAt(pc, fault, address, program, memory.words.depth);
  return front.blocked.value ? halt(front.decode_pc.value) : endOfText(program);
}

/** Thread `t`, as if it ran alone. */
function threadMachine(dut: ApexCore, t: number, program: Program, view: View): Machine {
  const thread = dut.threads[t];
  const { front, progress, memory } = thread;
  return {
    dut,
    view,
    attention: [dut.halted],
    load() {
      front.text.load(textOf(program));
      thread.text_end.value = program.textEnd;
    },
    service: () => ending(thread, program),
    retirements: () =>
      dut.completions
        .filter(({ valid, thread, fault }) => valid.value && thread.value === t && fault.value === Fault.None)
        .sort((a, b) => a.id.value - b.id.value)
        .map(retirement),
    // After a fault, only the instructions before it count.
    instructions: () => (progress.faulted.value ? progress.first_fault.id : progress.completed).value,
    pc: () => front.decode_pc.value,
    registers: () => REGISTER_NAMES.map((_, register) => dut.register(register, t).value),
    readMemory: (address) =>
      address >= 0 && address < memory.words.depth ? memory.words.peek(address) : undefined,
    dataAddresses: () => [...Array(memory.words.depth).keys()],
  };
}

function retirementIn(t: number, { pc, writes }: Retirement): Retirement {
  const shown = (write: Write): Write =>
    "register" in write
      ? { ...write, register: registerIn(t, write.register) }
      : { ...write, address: addressIn(t, write.address) };
  return { pc: addressIn(t, pc), writes: writes.map(shown) };
}

/** A fault stops only its own thread. The run's ending is the first thread's fault, and any others are warnings. */
function allThreads(dut: ApexCore, threads: readonly Machine[], view: View): Machine {
  const faults = (): Ending[] =>
    threads.flatMap((thread, t) => {
      const { kind, pc, cause } = thread.service() as Ending;
      return kind === "fault" ? { kind, pc: addressIn(t, pc), cause: `in thread ${t}, ${cause}` } : [];
    });
  const running = (): number =>
    Math.max(
      0,
      dut.threads.findIndex(({ front, progress }) => !front.exhausted.value && !progress.faulted.value),
    );
  return {
    dut,
    threads,
    view: {
      ...view,
      statistics: () => [
        ...(view.statistics?.() ?? []),
        ...threads.map((thread, t) => ({ name: `thread ${t} instructions`, value: thread.instructions() })),
      ],
      warnings: () =>
        faults()
          .slice(dut.halted.value)
          .map(({ pc, cause }) => ({ pc, message: cause })),
    },
    attention: [dut.halted],
    load() {
      for (const thread of threads) thread.load();
    },
    service: () => faults()[0] ?? threads[0].service(),
    retirements: () =>
      threads.flatMap((thread, t) => thread.retirements().map((retired) => retirementIn(t, retired))),
    instructions: () => threads.reduce((sum, thread) => sum + thread.instructions(), 0),
    pc: () => addressIn(running(), threads[running()].pc()),
    registers: () => threads.flatMap((thread) => thread.registers()),
    readMemory: (address) =>
      threads[Math.floor(address / THREAD_STRIDE)]?.readMemory(address % THREAD_STRIDE),
    dataAddresses: () =>
      threads.flatMap((thread, t) => thread.dataAddresses?.().map((address) => addressIn(t, address)) ?? []),
  };
}

export function apexMachine(dut: ApexCore, program: Program, view: View): Machine {
  const programs = program.threads ?? [program];
  if (programs.length !== dut.threads.length)
    throw new Error(
      `the program was assembled for ${programs.length} threads, and the core has ${dut.threads.length}`,
    );
  const threads = programs.map((own, t) => threadMachine(dut, t, own, view));
  return threads.length === 1 ? threads[0] : allThreads(dut, threads, view);
}
