/** The MIPS instruction-set model: fetch, delay slots, exceptions and endings, around the tables of operations. */
import { CONVENTIONS } from "../../../../modules/mips/coprocessor/conventions.ts";
import { hasCoprocessors } from "../../../../modules/mips/coprocessor/needs.ts";
import { EPC, LO, STATUS } from "../../../../modules/mips/core.ts";
import { fieldOf } from "../../../../modules/mips/encoding.ts";
import type { Program } from "../../../assembler/program.ts";
import type { Ending, Model, Retirement, Timing } from "../../../run/instruction-set.ts";
import type { Terminal } from "../../../run/terminal.ts";
import { EXCEPTION_CODES, Fault, leftTheText, selfJumpEnding } from "../endings.ts";
import { ALL_ENCODINGS, type AnyMnemonic, anyMnemonicOf, floatOperand } from "../instruction-table.ts";
import type { Layout } from "../layout.ts";
import type { Needs } from "../needs.ts";
import { type Caller, SystemCalls } from "../system-calls.ts";
import { COPROCESSOR_0, enabledInterrupts, enterHandler, isInHandler } from "./coprocessor0.ts";
import { COPROCESSOR_1 } from "./coprocessor1.ts";
import { Devices } from "./devices.ts";
import { Execution } from "./execution.ts";
import { ModelMemory } from "./memory.ts";
import { OPERATIONS, type Operation } from "./operations.ts";

const ALL_OPERATIONS: Record<AnyMnemonic, Operation> = { ...OPERATIONS, ...COPROCESSOR_0, ...COPROCESSOR_1 };

/** A double in an odd register makes no instruction. */
function decode(word: number): AnyMnemonic | undefined {
  const mnemonic = anyMnemonicOf(word);
  const floats = mnemonic ? ALL_ENCODINGS[mnemonic].operands.map(floatOperand) : [];
  return floats.some((float) => float?.pair && fieldOf(word, float.field) % 2 === 1) ? undefined : mnemonic;
}

export class MipsModel implements Model, Caller {
  ending: Ending | undefined;
  readonly #program: Program;
  readonly #needs: Needs;
  readonly #memory: ModelMemory;
  readonly #devices: Devices;
  readonly #systemCalls: SystemCalls;
  readonly #registers = new Uint32Array(EPC + 1);
  readonly #mnemonics = new Map<number, AnyMnemonic | undefined>();
  #pc = 0;
  /** The instruction after this one: in a delay slot, the branch's target. */
  #nextPc = 0;
  #inDelaySlot = false;
  #lastPc: number | undefined;

  constructor(program: Program, layout: Layout, terminal: Terminal) {
    const { needs } = layout;
    this.#program = program;
    this.#needs = needs;
    this.#memory = new ModelMemory(layout, program.textEnd);
    this.#devices = new Devices(needs, terminal);
    this.#systemCalls = new SystemCalls(this, terminal, layout);
    for (const [index, value] of layout.registers) this.#registers[index] = value;
    this.#registers[STATUS] = CONVENTIONS[needs.conventions].status;
    this.#goTo(program.entry);
  }

  /** Those of the coprocessors only if the program needs any. */
  registers(): number[] {
    return [...this.#registers.subarray(0, hasCoprocessors(this.#needs) ? undefined : LO + 1)];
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

  step(fromCore?: Timing): Retirement | undefined {
    const pc = this.#pc;
    const { delaySlots, textEnd } = this.#program;
    const timing = this.#devices.advance(
      fromCore,
      enabledInterrupts(this.#registers[STATUS]),
      this.#inDelaySlot,
    );
    if (timing.interrupt) return this.#interrupt();
    const word = this.#memory.fetch(pc);
    if (word === undefined) {
      const ending = leftTheText(this.#program, pc, this.#lastPc);
      return this.#except(pc === textEnd ? undefined : EXCEPTION_CODES.BadFetch, pc, ending);
    }
    const execution = new Execution(
      pc,
      word,
      this.#registers,
      this.#memory,
      pc + (delaySlots ? 8 : 4),
      this.#devices,
    );
    const mnemonic = this.#decode(word);
    try {
      if (!mnemonic) throw Fault.named("UnknownInstruction");
      ALL_OPERATIONS[mnemonic](execution);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      return this.#except(error.code, error.address, error.at(pc));
    }
    if (execution.callsSystem) this.ending = this.#systemCalls.perform(pc);
    if (this.ending?.kind === "fault") return undefined;
    if (execution.jumpsTo === pc && !timing.awaitsInterrupt && !mnemonic.startsWith("bc1"))
      this.ending = selfJumpEnding(pc, word, delaySlots ? this.#memory.fetch(pc + 4) : undefined);
    this.#advance(execution);
    return { pc, writes: execution.writes };
  }

  /** A core that takes one where the architecture forbids it ends the model's run. */
  #interrupt(): Retirement | undefined {
    const allowed = enabledInterrupts(this.#registers[STATUS]) !== 0 && !this.#inDelaySlot;
    const refusal = new Fault("an interrupt is not allowed here").at(this.#pc);
    return this.#except(allowed ? EXCEPTION_CODES.Interrupt : undefined, 0, refusal);
  }

  /** Enters the handler if it can take this, and else ends the run. A fault in the handler would only come again. */
  #except(code: number | undefined, address: number, otherwise: Ending): Retirement | undefined {
    const { handler } = this.#needs;
    const pc = this.#pc;
    if (code === undefined || handler === undefined || isInHandler(this.#registers[STATUS])) {
      this.ending = otherwise;
      return undefined;
    }
    const writes = enterHandler(this.#registers, { pc, inDelaySlot: this.#inDelaySlot, code, address });
    this.#goTo(handler);
    return { pc, writes, exception: true };
  }

  #decode(word: number): AnyMnemonic | undefined {
    if (!this.#mnemonics.has(word)) this.#mnemonics.set(word, decode(word));
    return this.#mnemonics.get(word);
  }

  #goTo(pc: number): void {
    [this.#pc, this.#nextPc, this.#inDelaySlot] = [pc, pc + 4, false];
  }

  #advance({ branches, jumpsTo, resumesAt, annuls }: Execution): void {
    this.#lastPc = this.#pc;
    if (resumesAt !== undefined) this.#goTo(resumesAt);
    else if (!this.#program.delaySlots) this.#goTo(jumpsTo ?? this.#pc + 4);
    else {
      this.#pc = annuls ? this.#nextPc + 4 : this.#nextPc;
      this.#nextPc = jumpsTo ?? this.#pc + 4;
      this.#inDelaySlot = branches && !annuls;
    }
  }
}
