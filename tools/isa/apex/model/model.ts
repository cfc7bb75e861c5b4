/** APEX one whole instruction at a time: what every core must agree with. */
import { Fault } from "../../../../modules/apex/buses.ts";
import {
  BASE_STEP,
  Cause,
  DATA_WORDS,
  Flag,
  OPS,
  System,
  TEXT_BASE,
  Z,
} from "../../../../modules/apex/encoding.ts";
import type { Program } from "../../../assembler/program.ts";
import type { Ending, Model, Retirement, Timing, Write } from "../../../run/instruction-set.ts";
import { endOfText, faultAt, halt } from "../endings.ts";
import { floatOf, wordOf } from "../float.ts";
import { REGISTER_NAMES } from "../registers.ts";
import { type Decoded, decodeProgram } from "../words.ts";
import { SystemState } from "./system.ts";

type Arithmetic = (a: number, b: number) => number;

const INTEGER = {
  ADD: (a, b) => a + b,
  SUB: (a, b) => a - b,
  MUL: Math.imul,
  DIV: (a, b) => Math.trunc(a / b),
  AND: (a, b) => a & b,
  OR: (a, b) => a | b,
  XOR: (a, b) => a ^ b,
} satisfies Record<string, Arithmetic>;

const FLOAT = {
  FADD: (a, b) => a + b,
  FSUB: (a, b) => a - b,
  FMUL: (a, b) => a * b,
  FDIV: (a, b) => a / b,
} satisfies Record<string, Arithmetic>;

const FLAGS = [Flag.Z, Flag.P, Flag.N];

function flagsOf(value: number): number {
  return 1 << (value === 0 ? Flag.Z : value > 0 ? Flag.P : Flag.N);
}

/** What an instruction does, worked out before anything changes. */
interface Effect {
  readonly result?: number;
  readonly flags?: number;
  readonly storeAt?: number;
  readonly target?: number;
  readonly fault?: number;
  readonly badAddress?: number;
}

export class ApexModel implements Model {
  ending: Ending | undefined;
  readonly #program: Program;
  readonly #text: readonly Decoded[];
  readonly #registers = new Int32Array(REGISTER_NAMES.length);
  readonly #memory: Int32Array;
  readonly #system: SystemState;
  #pc = TEXT_BASE;

  constructor(program: Program, dataWords = DATA_WORDS) {
    this.#memory = new Int32Array(dataWords);
    this.#system = new SystemState(program.textEnd, dataWords);
    this.#program = program;
    this.#text = decodeProgram(program);
  }

  registers(): number[] {
    return Array.from(this.#registers, (value) => value >>> 0);
  }

  readMemory(address: number): number | undefined {
    return address in this.#memory ? this.#memory[address] >>> 0 : undefined;
  }

  step(timing?: Timing): Retirement | undefined {
    if (timing?.interrupt && this.#system.canEnter) return this.#enterHandler(Cause.Interrupt, 0);
    const pc = this.#pc;
    const instruction = this.#text[(pc - TEXT_BASE) / 4];
    const { result, flags, storeAt, target, fault, badAddress = 0 } = this.#effect(instruction);
    if (fault && this.#system.canEnter) {
      const isPageFault = fault === Fault.BadAddress && badAddress in this.#memory;
      return this.#enterHandler(isPageFault ? Cause.PageFault : fault, badAddress);
    }
    if (fault) {
      this.ending = faultAt(pc, fault, badAddress, this.#program, this.#memory.length);
      return undefined;
    }

    const writes: Write[] = [];
    if (result !== undefined) writes.push({ register: instruction.d, value: result >>> 0 });
    if (flags !== undefined)
      writes.push(...FLAGS.map((bit) => ({ register: Z + bit, value: (flags >> bit) & 1 })));
    if (OPS[instruction.op].steps)
      writes.push({ register: instruction.a, value: (this.#registers[instruction.a] + BASE_STEP) >>> 0 });
    if (storeAt !== undefined) writes.push({ address: storeAt, value: this.#registers[instruction.d] >>> 0 });
    for (const write of writes) {
      if ("register" in write) this.#registers[write.register] = write.value;
      else this.#memory[write.address] = write.value;
    }

    if (instruction.op === "MTS") this.#system.write(instruction.a, this.#lastOperand(instruction));
    if (instruction.op === "RFE") this.#system.inHandler = false;
    this.#pc = target ?? pc + 4;
    if (instruction.op === "HALT") this.ending = halt(pc);
    else if (this.#pc === this.#program.textEnd) this.ending = endOfText(this.#program);
    return { pc, writes };
  }

  #enterHandler(cause: number, address: number): Retirement {
    const pc = this.#pc;
    const flags = FLAGS.reduce((word, bit) => word | (this.#registers[Z + bit] << bit), 0);
    this.#pc = this.#system.enter(pc, cause, address, flags);
    return { pc, writes: [], exception: true };
  }

  #lastOperand({ b, bIsRegister }: Decoded): number {
    return bIsRegister ? this.#registers[b] : b;
  }

  #effect(instruction: Decoded): Effect {
    const { op } = instruction;
    const pc = this.#pc;
    const a = this.#registers[instruction.a];
    const b = this.#lastOperand(instruction);
    const sum = (a + b) | 0;
    switch (op) {
      case "NOP":
      case "HALT":
      case "TRAPB":
      case "MTS":
        return {};
      case "MFS":
        return { result: this.#system.read(instruction.a) };
      case "RFE":
        return { ...this.#jump(this.#system.read(System.EPC)), flags: this.#system.read(System.FLAGS) };
      case "MOV":
        return { result: a };
      case "MOVC":
        return { result: b };
      case "CMP":
        return { flags: flagsOf(a - b) };
      case "LOAD":
      case "LOADP":
      case "FLOAD":
        return this.#access(sum, { result: this.#memory[sum] });
      case "STORE":
      case "STOREP":
      case "FSTORE":
        return this.#access(sum, { storeAt: sum });
      case "BZ":
      case "BNZ":
        return (this.#registers[Z + instruction.d] === 1) === (op === "BZ") ? this.#jump((pc + b) | 0) : {};
      case "JUMP":
      case "JUMPA":
        return this.#jump(op === "JUMP" ? sum : b);
      case "JAL":
      case "JALA":
        return { ...this.#jump(op === "JAL" ? sum : b), result: pc + 4 };
      case "FADD":
      case "FSUB":
      case "FMUL":
      case "FDIV":
        return { result: wordOf(FLOAT[op](floatOf(a), floatOf(b))) };
      default: {
        if (op === "DIV" && b === 0) return { fault: Fault.DivideByZero };
        const result = INTEGER[op](a, b) | 0;
        return { result, flags: flagsOf(result) };
      }
    }
  }

  #access(address: number, effect: Effect): Effect {
    const allowed = address in this.#memory && !this.#system.isAbsent(address);
    return allowed ? effect : { fault: Fault.BadAddress, badAddress: address };
  }

  #jump(target: number): Effect {
    const inText = target >= TEXT_BASE && target <= this.#program.textEnd && target % 4 === 0;
    return inText ? { target } : { fault: Fault.BadTarget, badAddress: target };
  }
}
