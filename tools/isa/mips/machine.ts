/** The host's side of a MIPS core: it loads the program, carries out system calls, and reads the retirement ports. */
import type { Signal } from "../../../hdl/index.ts";
import { Cause, HI, LO, type MipsCore } from "../../../modules/mips/core.ts";
import type { Program } from "../../assembler/program.ts";
import type { Machine, MachineEnding, View } from "../../run/core.ts";
import type { Ending, Retirement, Write } from "../../run/instruction-set.ts";
import type { Terminal } from "../../run/terminal.ts";
import { Fault, type FaultName, leftTheText, selfJumpEnding } from "./endings.ts";
import { type Layout, regionOf } from "./layout.ts";
import { type Caller, SystemCalls } from "./system-calls.ts";

type Region = keyof Layout["map"];

export class MipsMachine implements Machine, Caller {
  readonly attention: readonly Signal[];
  readonly #program: Program;
  readonly #layout: Layout;
  readonly #systemCalls: SystemCalls;

  constructor(
    readonly dut: MipsCore,
    readonly view: View,
    program: Program,
    layout: Layout,
    terminal: Terminal,
  ) {
    this.attention = [dut.trap.valid];
    this.#program = program;
    this.#layout = layout;
    this.#systemCalls = new SystemCalls(this, terminal, layout.heap);
  }

  beforeReset(): void {
    this.dut.boot_pc.value = this.#program.entry;
    this.dut.text_end.value = this.#program.textEnd;
  }

  load(): void {
    for (const { kind, address, bytes } of this.#program.segments) {
      const region = kind === "text" ? kind : regionOf(this.#layout.map, address);
      if (!region) continue;
      for (const [offset, byte] of bytes.entries())
        if (byte !== 0) this.#setByte(region, address + offset, byte);
    }
    for (const [index, value] of this.#layout.registers) this.setRegister(index, value);
  }

  service(): MachineEnding | undefined {
    const { cause, pc, address } = this.dut.trap.value;
    // A system call or a jump that ends the program still retires, on the coming edge.
    const retiring = (ending: Ending | undefined): MachineEnding | undefined =>
      ending && { ...ending, afterThisCycle: ending.kind === "exit" };
    switch (cause) {
      case Cause.Syscall:
        return retiring(this.#systemCalls.perform(pc));
      case Cause.SelfJump: {
        const hasSlot = this.#program.delaySlots && pc + 4 < this.#program.textEnd;
        return retiring(
          selfJumpEnding(pc, this.#word("text", pc), hasSlot ? this.#word("text", pc + 4) : undefined),
        );
      }
      case Cause.Trap:
        return Fault.trap(this.#word("text", pc)).at(pc);
      case Cause.BadFetch:
        return leftTheText(this.#program, pc, this.instructions() > 0 ? this.pc() : undefined);
      default:
        return Fault.named(Object.keys(Cause)[cause] as FaultName, address).at(pc);
    }
  }

  retirements(): Retirement[] {
    return this.dut.retire
      .filter(({ valid }) => valid.value)
      .map(({ pc, dest, data, writes_hi, hi, writes_lo, lo, store }) => {
        const writes: Write[] = [];
        if (dest.value !== 0) writes.push({ register: dest.value, value: data.value });
        if (writes_hi.value) writes.push({ register: HI, value: hi.value });
        if (writes_lo.value) writes.push({ register: LO, value: lo.value });
        for (let lane = 0, mask = store.mask.value; mask >> lane !== 0; lane++) {
          if (((mask >> lane) & 1) === 0) continue;
          const word = store.address.value - (store.address.value % 4);
          writes.push({ address: word + lane, value: (store.data.value >>> (8 * lane)) & 0xff });
        }
        return { pc: pc.value, writes };
      });
  }

  instructions(): number {
    return this.dut.retired.value;
  }

  pc(): number {
    return this.instructions() > 0 ? this.dut.retired_pc.value : this.#program.entry;
  }

  registers(): number[] {
    return Array.from({ length: LO + 1 }, (_, index) => this.register(index));
  }

  register(index: number): number {
    return index === 0 ? 0 : this.dut.register(index).value;
  }

  setRegister(index: number, value: number): void {
    this.dut.register(index).value = value;
  }

  readMemory(address: number): number | undefined {
    const region = regionOf(this.#layout.map, address);
    return region && (this.#word(region, address) >>> (8 * (address % 4))) & 0xff;
  }

  writeMemory(address: number, byte: number): boolean {
    const region = regionOf(this.#layout.map, address);
    if (!region || region === "text") return false;
    this.#setByte(region, address, byte);
    this.dut.memory.host_wrote.value = 1;
    return true;
  }

  #index(region: Region, address: number): number {
    return (address - this.#layout.map[region].base) >>> 2;
  }

  #word(region: Region, address: number): number {
    return this.dut.memory[region].peek(this.#index(region, address));
  }

  #setByte(region: Region, address: number, byte: number): void {
    const shift = 8 * (address % 4);
    const word = (this.#word(region, address) & ~(0xff << shift)) | (byte << shift);
    this.dut.memory[region].load([word >>> 0], this.#index(region, address));
  }
}
