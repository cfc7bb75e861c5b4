/** The MIPS instruction-set model: fetch, delay slots and endings, around the table of operations. */
import { HI, LO } from "../../../modules/mips/core.ts";
import { fieldOf, isFloatingPoint, type Mnemonic, mnemonicOf } from "../../../modules/mips/encoding.ts";
import type { Program } from "../../assembler/program.ts";
import { signed } from "../../harness/describe.ts";
import type { Ending, Model, Retirement, Write } from "../../harness/instruction-set.ts";
import type { Terminal } from "../../harness/terminal.ts";
import { Fault, leftTheText, selfJumpEnding } from "../endings.ts";
import { type Layout, Register } from "../layout.ts";
import { type Caller, SystemCalls } from "../system-calls.ts";
import { ModelMemory } from "./memory.ts";
import { type Execution, OPERATIONS } from "./operations.ts";

/** What an instruction leaves for `step` to deal with. */
interface Effects {
  readonly writes: Write[];
  jump?: number;
  annul?: boolean;
}

export class MipsModel implements Model, Caller {
  ending: Ending | undefined;
  readonly #program: Program;
  readonly #textBase: number;
  readonly #memory: ModelMemory;
  readonly #systemCalls: SystemCalls;
  readonly #registers = new Uint32Array(LO + 1);
  readonly #mnemonics = new Map<number, Mnemonic | undefined>();
  #pc: number;
  /** The instruction after this one: in a delay slot, the branch's target. */
  #nextPc: number;
  #lastPc: number | undefined;

  constructor(program: Program, layout: Layout, terminal: Terminal) {
    this.#program = program;
    this.#textBase = layout.map.text.base;
    this.#memory = new ModelMemory(layout.map, program);
    this.#systemCalls = new SystemCalls(this, terminal, layout.heap);
    for (const [index, value] of layout.registers) this.#registers[index] = value;
    this.#pc = program.entry;
    this.#nextPc = program.entry + 4;
  }

  registers(): number[] {
    return [...this.#registers];
  }

  register(index: number): number {
    return this.#registers[index];
  }

  setRegister(index: number, value: number): void {
    this.#registers[index] = value;
  }

  readMemory(address: number): number | undefined {
    return this.#memory.read(address);
  }

  writeMemory(address: number, byte: number): boolean {
    return this.#memory.write(address, byte);
  }

  step(): Retirement | undefined {
    const pc = this.#pc;
    const word = this.#fetch(pc);
    const effects: Effects = { writes: [] };
    try {
      if (word === undefined) this.ending = leftTheText(this.#program, pc, this.#lastPc);
      else OPERATIONS[this.#decode(word)](this.#execution(pc, word, effects));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.ending = error.at(pc);
    }
    if (word === undefined || this.ending?.kind === "fault") return undefined;
    if (effects.jump === pc) {
      this.ending = selfJumpEnding(pc, word, this.#program.delaySlots ? this.#fetch(pc + 4) : undefined);
    }
    this.#advance(effects);
    return { pc, writes: effects.writes };
  }

  #fetch(pc: number): number | undefined {
    return pc % 4 === 0 && pc >= this.#textBase && pc < this.#program.textEnd
      ? this.#memory.fetch(pc)
      : undefined;
  }

  #decode(word: number): Mnemonic {
    if (!this.#mnemonics.has(word)) this.#mnemonics.set(word, mnemonicOf(word));
    const mnemonic = this.#mnemonics.get(word);
    if (!mnemonic) throw Fault.named(isFloatingPoint(word) ? "FloatingPoint" : "UnknownInstruction");
    return mnemonic;
  }

  #advance({ jump, annul }: Effects): void {
    this.#lastPc = this.#pc;
    if (this.#program.delaySlots) {
      this.#pc = annul ? this.#nextPc + 4 : this.#nextPc;
      this.#nextPc = jump ?? this.#pc + 4;
    } else {
      this.#pc = jump ?? this.#pc + 4;
    }
  }

  #execution(pc: number, word: number, effects: Effects): Execution {
    const registers = this.#registers;
    const [rs, rt, rd] = [fieldOf(word, "rs"), fieldOf(word, "rt"), fieldOf(word, "rd")];
    const set = (register: number, value: number): void => {
      if (register === 0) return;
      registers[register] = value;
      effects.writes.push({ register, value: registers[register] });
    };
    return {
      pc,
      rs: registers[rs] | 0,
      rt: registers[rt] | 0,
      hi: registers[HI] | 0,
      lo: registers[LO] | 0,
      shamt: fieldOf(word, "shamt"),
      msb: rd,
      immediate: signed(word, 16),
      target: fieldOf(word, "target"),
      setRd: (value) => set(rd, value),
      setRt: (value) => set(rt, value),
      setHi: (value) => set(HI, value),
      setLo: (value) => set(LO, value),
      link: (register) => set(register === "rd" ? rd : Register.ra, pc + (this.#program.delaySlots ? 8 : 4)),
      jump: (address) => {
        effects.jump = address >>> 0;
      },
      annul: () => {
        effects.annul = true;
      },
      load: (address, size, reported) => this.#load(address, size, reported),
      store: (address, size, value, reported) => {
        for (let offset = 0; offset < size; offset++) {
          const byte = (value >>> (8 * offset)) & 0xff;
          if (!this.#memory.write(address + offset, byte)) throw Fault.named("BadStore", reported);
          effects.writes.push({ address: address + offset, value: byte });
        }
      },
      systemCall: () => {
        this.ending = this.#systemCalls.perform(pc);
      },
    };
  }

  #load(address: number, size: number, reported: number): number {
    let value = 0;
    for (let offset = size - 1; offset >= 0; offset--) {
      const byte = this.#memory.read(address + offset);
      if (byte === undefined) throw Fault.named("BadLoad", reported);
      value = value * 256 + byte;
    }
    return value;
  }
}
