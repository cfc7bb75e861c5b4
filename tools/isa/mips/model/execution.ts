/** One execution of one instruction: its fields and operands, the means to act, and what it has done. */
import { HI, LO } from "../../../../modules/mips/core.ts";
import { DEVICE_REGISTERS } from "../../../../modules/mips/memory-map.ts";
import type { Timing, Write } from "../../../run/instruction-set.ts";
import { Fault } from "../endings.ts";
import { holds, Register } from "../layout.ts";
import type { ModelMemory } from "./memory.ts";

/** What an instruction can reach besides registers and memory. */
export interface Surroundings {
  readonly timing: Timing;
  /** A handler has returned since the last `ll`, so `sc` fails. */
  linkBroken: boolean;
  /** The word that a load from one of the devices' registers sees; undefined if there are no devices. */
  loadDevice(address: number): number | undefined;
  /** False if there are no devices. */
  storeDevice(address: number, byte: number): boolean;
  /** Count or Compare was written. */
  setTimer(register: "count" | "compare", value: number): void;
}

export class Execution {
  /** The values of the source registers, signed. */
  readonly rs: number;
  readonly rt: number;
  readonly hi: number;
  readonly lo: number;
  readonly shamt: number;
  /** The rd field itself, which `ext` and `ins` use for a bit position. */
  readonly rd: number;
  /** Sign-extended. */
  readonly immediate: number;
  readonly target: number;

  readonly writes: Write[] = [];
  /** It is a branch or a jump, taken or not, and so may have a delay slot. */
  branches = false;
  jumpsTo: number | undefined;
  /** Where `eret` goes, with no delay slot. */
  resumesAt: number | undefined;
  /** The branch skips its delay slot, if there is one. */
  annuls = false;
  callsSystem = false;

  readonly #rtField: number;

  constructor(
    readonly pc: number,
    readonly word: number,
    private readonly registers: Uint32Array,
    private readonly memory: ModelMemory,
    private readonly returnAddress: number,
    readonly surroundings: Surroundings,
  ) {
    this.#rtField = (word >>> 16) & 31;
    this.rs = registers[(word >>> 21) & 31] | 0;
    this.rt = registers[this.#rtField] | 0;
    this.hi = registers[HI] | 0;
    this.lo = registers[LO] | 0;
    this.rd = (word >>> 11) & 31;
    this.shamt = (word >>> 6) & 31;
    this.immediate = (word << 16) >> 16;
    this.target = word & 0x3ff_ffff;
  }

  setRd(value: number): void {
    this.set(this.rd, value);
  }

  setRt(value: number): void {
    this.set(this.#rtField, value);
  }

  setHi(value: number): void {
    this.set(HI, value);
  }

  setLo(value: number): void {
    this.set(LO, value);
  }

  link(register: "ra" | "rd"): void {
    this.set(register === "rd" ? this.rd : Register.ra, this.returnAddress);
  }

  jump(address: number): void {
    [this.branches, this.jumpsTo] = [true, address >>> 0];
  }

  /** Little-endian and unsigned, at any alignment. A fault names `reported`. */
  load(address: number, size: number, reported: number): number {
    const word = holds(DEVICE_REGISTERS, address) ? this.surroundings.loadDevice(address) : undefined;
    let value = 0;
    for (let offset = size - 1; offset >= 0; offset--) {
      const byte =
        word === undefined
          ? this.memory.read(address + offset)
          : (word >>> (8 * ((address + offset) % 4))) & 0xff;
      if (byte === undefined) throw Fault.named("BadLoad", reported);
      value = value * 256 + byte;
    }
    return value;
  }

  store(address: number, size: number, value: number, reported: number): void {
    for (let offset = 0; offset < size; offset++) {
      const byte = (value >>> (8 * offset)) & 0xff;
      const stored = holds(DEVICE_REGISTERS, address)
        ? this.surroundings.storeDevice(address + offset, byte)
        : this.memory.write(address + offset, byte, this.memory.writableCode(address));
      if (!stored) throw Fault.named("BadStore", reported);
      this.writes.push({ address: address + offset, value: byte });
    }
  }

  /** Whether a word is memory, and not a device, that a load or a store can use. */
  isMemory(address: number, use: "load" | "store"): boolean {
    return use === "load" ? this.memory.read(address) !== undefined : this.memory.isWritable(address);
  }

  /** Whether an integer store can go there: it reaches the devices too, and perhaps the text. */
  takesStore(address: number): boolean {
    const { memory } = this;
    return (
      holds(DEVICE_REGISTERS, address) || memory.isWritable(address) || Boolean(memory.writableCode(address))
    );
  }

  /** Any register by its number, unsigned. */
  get(register: number): number {
    return this.registers[register];
  }

  set(register: number, value: number): void {
    if (register === 0) return;
    this.registers[register] = value;
    this.writes.push({ register, value: this.registers[register] });
  }
}
