/** The MIPS instruction-set model: fetch, delay slots and endings, around the table of operations. */
import { LO } from "../../../../modules/mips/core.ts";
import { isFloatingPoint, type Mnemonic, mnemonicOf } from "../../../../modules/mips/encoding.ts";
import type { Program } from "../../../assembler/program.ts";

import type { Ending, Model, Retirement } from "../../../run/instruction-set.ts";
import type { Terminal } from "../../../run/terminal.ts";
import { Fault, leftTheText, selfJumpEnding } from "../endings.ts";
import type { Layout } from "../layout.ts";
import { type Caller, SystemCalls } from "../system-calls.ts";
import { Execution } from "./execution.ts";
import { ModelMemory } from "./memory.ts";
import { OPERATIONS } from "./operations.ts";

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
    const { delaySlots } = this.#program;
    const word = this.#fetch(pc);
    if (word === undefined) {
      this.ending = leftTheText(this.#program, pc, this.#lastPc);
      return undefined;
    }
    const execution = new Execution(pc, word, this.#registers, this.#memory, pc + (delaySlots ? 8 : 4));
    try {
      OPERATIONS[this.#decode(word)](execution);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.ending = error.at(pc);
    }
    if (execution.callsSystem) this.ending = this.#systemCalls.perform(pc);
    if (this.ending?.kind === "fault") return undefined;
    if (execution.jumpsTo === pc)
      this.ending = selfJumpEnding(pc, word, delaySlots ? this.#fetch(pc + 4) : undefined);
    this.#advance(execution);
    return { pc, writes: execution.writes };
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

  #advance({ jumpsTo, annuls }: Execution): void {
    this.#lastPc = this.#pc;
    if (this.#program.delaySlots) {
      this.#pc = annuls ? this.#nextPc + 4 : this.#nextPc;
      this.#nextPc = jumpsTo ?? this.#pc + 4;
    } else {
      this.#pc = jumpsTo ?? this.#pc + 4;
    }
  }
}
