/** The host's side of a MIPS core: it loads the program, carries out system calls, and reads the retirement ports. */
import type { Signal } from "../../../hdl/index.ts";
import { CONVENTIONS } from "../../../modules/mips/coprocessor/conventions.ts";
import { COP0 } from "../../../modules/mips/coprocessor/encoding.ts";
import { hasCoprocessors } from "../../../modules/mips/coprocessor/needs.ts";
import { Cause, EPC, F0, LO, type MipsCore, STATUS } from "../../../modules/mips/core.ts";
import { fieldOf } from "../../../modules/mips/encoding.ts";
import { DEVICE_REGISTERS, type KernelMap, type RegionName } from "../../../modules/mips/memory-map.ts";
import type { Program } from "../../assembler/program.ts";
import type { Machine, MachineEnding, View } from "../../run/core.ts";
import type { Ending, Retirement } from "../../run/instruction-set.ts";
import type { Terminal } from "../../run/terminal.ts";
import { Fault, type FaultName, leftTheText, selfJumpEnding } from "./endings.ts";
import { holds, type Layout, regionOf, regionOfSegment, writableRegionOf } from "./layout.ts";
import { HostDevices } from "./machine-devices.ts";
import { exceptionOf, retirementsOf } from "./machine-retirements.ts";
import { type Caller, SystemCalls } from "./system-calls.ts";

export class MipsMachine implements Machine, Caller {
  readonly attention: readonly Signal[];
  readonly #program: Program;
  readonly #layout: Layout;
  readonly #map: KernelMap;
  readonly #systemCalls: SystemCalls;
  readonly #devices: HostDevices;
  /** The coprocessor registers that this core was built without. A system call may still leave a result in one. */
  readonly #unbuilt = new Uint32Array(EPC + 1);

  constructor(
    readonly dut: MipsCore,
    readonly view: View,
    program: Program,
    layout: Layout,
    terminal: Terminal,
  ) {
    this.#program = program;
    this.#layout = layout;
    this.#systemCalls = new SystemCalls(this, terminal, layout);
    this.#map = layout.map;
    this.#devices = new HostDevices(dut, terminal);
    this.#unbuilt[STATUS] = CONVENTIONS[layout.needs.conventions].status;
    this.attention = [dut.trap.valid, ...this.#devices.attention];
  }

  beforeReset(): void {
    this.dut.boot_pc.value = this.#program.entry;
    this.dut.text_end.value = this.#program.textEnd;
  }

  load(): void {
    for (const segment of this.#layout.segments) {
      const { address, bytes } = segment;
      const region = regionOfSegment(this.#map, segment);
      if (!region) continue;
      for (const [offset, byte] of bytes.entries())
        if (byte !== 0) this.#setByte(region, address + offset, byte);
    }
    for (const [index, value] of this.#layout.registers) this.setRegister(index, value);
  }

  service(): MachineEnding | undefined {
    this.#devices.service();
    const ending = this.dut.trap.valid.value ? this.#serviceTrap() : undefined;
    this.#devices.finishCycle();
    return ending;
  }

  #serviceTrap(): MachineEnding | undefined {
    const { cause, pc, address } = this.dut.trap.value;
    // A system call or a jump that ends the program still retires, on the coming edge.
    const retiring = (ending: Ending | undefined): MachineEnding | undefined =>
      ending && { ...ending, afterThisCycle: ending.kind === "exit" };
    switch (cause) {
      case Cause.Syscall:
        return retiring(this.#systemCalls.perform(pc));
      case Cause.SelfJump: {
        const slot = this.#program.delaySlots ? this.#instruction(pc + 4) : undefined;
        return retiring(selfJumpEnding(pc, this.#instruction(pc) ?? 0, slot));
      }
      case Cause.Trap:
        return Fault.trap(this.#instruction(pc) ?? 0).at(pc);
      case Cause.BadFetch:
        return leftTheText(this.#program, pc, this.instructions() > 0 ? this.pc() : undefined);
      default: {
        const lacking = this.#lacking(cause, pc, address);
        if (lacking)
          return new Fault(`this core has no ${lacking}; use pipeline or another MIPS core`).at(pc);
        return Fault.named(Object.keys(Cause)[cause] as FaultName, address).at(pc);
      }
    }
  }

  /** The hardware that would have carried out a faulting instruction, on a core that cannot have it. */
  #lacking(cause: number, pc: number, address: number): string | undefined {
    if (this.dut.coprocessors || !hasCoprocessors(this.#layout.needs)) return undefined;
    if (cause === Cause.FloatingPoint) return "floating point";
    if (fieldOf(this.#instruction(pc) ?? 0, "opcode") === COP0) return "coprocessor 0";
    if (cause === Cause.BadStore && this.#layout.needs.writableText && regionOf(this.#map, address))
      return "way to store into its text";
    const noMemory = cause === Cause.BadLoad || cause === Cause.BadStore;
    return noMemory && holds(DEVICE_REGISTERS, address) ? "keyboard or display" : undefined;
  }

  retirements(): Retirement[] {
    return retirementsOf(this.dut);
  }

  exception(): Retirement | undefined {
    return exceptionOf(this.dut);
  }

  instructions(): number {
    return this.dut.retired.value;
  }

  pc(): number {
    return this.instructions() > 0 ? this.dut.retired_pc.value : this.#program.entry;
  }

  registers(): number[] {
    const last = hasCoprocessors(this.#layout.needs) ? EPC : LO;
    return Array.from({ length: last + 1 }, (_, index) => this.register(index));
  }

  register(index: number): number {
    return index === 0 ? 0 : (this.#flipFlops(index)?.value ?? this.#unbuilt[index]);
  }

  setRegister(index: number, value: number): void {
    const register = this.#flipFlops(index);
    if (register) register.value = value;
    else this.#unbuilt[index] = value;
  }

  #flipFlops(index: number): Signal<32> | undefined {
    return index < F0 ? this.dut.register(index) : this.dut.coprocessors?.register(index);
  }

  readMemory(address: number): number | undefined {
    const region = regionOf(this.#map, address);
    return region && (this.#word(region, address) >>> (8 * (address % 4))) & 0xff;
  }

  writeMemory(address: number, byte: number): boolean {
    const region = writableRegionOf(this.#map, address);
    if (!region) return false;
    this.#setByte(region, address, byte);
    this.dut.memory.host_wrote.value = 1;
    return true;
  }

  #instruction(pc: number): number | undefined {
    const { ktext } = this.#map;
    if (ktext && holds(ktext, pc)) return this.#word("ktext", pc);
    return pc < this.#program.textEnd ? this.#word("text", pc) : undefined;
  }

  #index(region: RegionName, address: number): number {
    return (address - (this.#map[region]?.base ?? 0)) >>> 2;
  }

  #word(region: RegionName, address: number): number {
    return this.dut.memory[region]?.peek(this.#index(region, address)) ?? 0;
  }

  #setByte(region: RegionName, address: number, byte: number): void {
    const shift = 8 * (address % 4);
    const word = (this.#word(region, address) & ~(0xff << shift)) | (byte << shift);
    this.dut.memory[region]?.load([word >>> 0], this.#index(region, address));
  }
}
