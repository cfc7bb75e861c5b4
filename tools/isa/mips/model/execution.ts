/** One execution of one instruction: its fields and operands, the means to act, and what it has done. */
import { HI, LO } from "../../../../modules/mips/core.ts";
import type { Write } from "../../../run/instruction-set.ts";
import { Fault } from "../endings.ts";
import { Register } from "../layout.ts";
import type { ModelMemory } from "./memory.ts";

export class Execution {
  /** The values of the registers before it, signed. */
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
  jumpsTo: number | undefined;
  /** It skips its delay slot, if there is one. */
  annuls = false;
  callsSystem = false;

  readonly #rtField: number;

  constructor(
    readonly pc: number,
    readonly word: number,
    private readonly registers: Uint32Array,
    private readonly memory: ModelMemory,
    private readonly returnAddress: number,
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
    this.#set(this.rd, value);
  }

  setRt(value: number): void {
    this.#set(this.#rtField, value);
  }

  setHi(value: number): void {
    this.#set(HI, value);
  }

  setLo(value: number): void {
    this.#set(LO, value);
  }

  link(register: "ra" | "rd"): void {
    this.#set(register === "rd" ? this.rd : Register.ra, this.returnAddress);
  }

  jump(address: number): void {
    this.jumpsTo = address >>> 0;
  }

  /** Little-endian and unsigned, at any alignment. A fault names `reported`. */
  load(address: number, size: number, reported: number): number {
    let value = 0;
    for (let offset = size - 1; offset >= 0; offset--) {
      const byte = this.memory.read(address + offset);
      if (byte === undefined) throw Fault.named("BadLoad", reported);
      value = value * 256 + byte;
    }
    return value;
  }

  store(address: number, size: number, value: number, reported: number): void {
    for (let offset = 0; offset < size; offset++) {
      const byte = (value >>> (8 * offset)) & 0xff;
      if (!this.memory.write(address + offset, byte)) throw Fault.named("BadStore", reported);
      this.writes.push({ address: address + offset, value: byte });
    }
  }

  #set(register: number, value: number): void {
    if (register === 0) return;
    this.registers[register] = value;
    this.writes.push({ register, value: this.registers[register] });
  }
}
