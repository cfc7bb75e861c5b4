/** APEX one whole instruction at a time: what every core must agree with. */
import { Fault } from "../../../../modules/apex/buses.ts";
import { BASE_STEP, DATA_WORDS, OPS, TEXT_BASE, Z } from "../../../../modules/apex/encoding.ts";
import type { Program } from "../../../assembler/program.ts";
import type { Ending, Model, Retirement, Write } from "../../../run/instruction-set.ts";
import { endOfText, faultAt, halt } from "../endings.ts";
import { floatOf, wordOf } from "../float.ts";
import { REGISTER_NAMES } from "../registers.ts";
import { type Decoded, decodeProgram } from "../words.ts";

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

/** What an instruction does, worked out before anything changes. */
interface Effect {
  readonly result?: number;
  /** The flags say whether this is zero, positive or negative. */
  readonly compared?: number;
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
  #pc = TEXT_BASE;

  constructor(program: Program, dataWords = DATA_WORDS) {
    this.#memory = new Int32Array(dataWords);
    this.#program = program;
    this.#text = decodeProgram(program);
  }

  registers(): number[] {
    return Array.from(this.#registers, (value) => value >>> 0);
  }

  readMemory(address: number): number | undefined {
    return address in this.#memory ? this.#memory[address] >>> 0 : undefined;
  }

  step(): Retirement | undefined {
    const pc = this.#pc;
    const instruction = this.#text[(pc - TEXT_BASE) / 4];
    const { result, compared, storeAt, target, fault, badAddress } = this.#effect(instruction);
    if (fault) {
      this.ending = faultAt(pc, fault, badAddress ?? 0, this.#program, this.#memory.length);
      return undefined;
    }

    const writes: Write[] = [];
    if (result !== undefined) writes.push({ register: instruction.d, value: result >>> 0 });
    if (compared !== undefined) {
      const flags = [compared === 0, compared > 0, compared < 0];
      writes.push(...flags.map((flag, bit) => ({ register: Z + bit, value: Number(flag) })));
    }
    if (OPS[instruction.op].steps)
      writes.push({ register: instruction.a, value: (this.#registers[instruction.a] + BASE_STEP) >>> 0 });
    if (storeAt !== undefined) writes.push({ address: storeAt, value: this.#registers[instruction.d] >>> 0 });
    for (const write of writes) {
      if ("register" in write) this.#registers[write.register] = write.value;
      else this.#memory[write.address] = write.value;
    }

    this.#pc = target ?? pc + 4;
    if (instruction.op === "HALT") this.ending = halt(pc);
    else if (this.#pc === this.#program.textEnd) this.ending = endOfText(this.#program);
    return { pc, writes };
  }

  #effect(instruction: Decoded): Effect {
    const { op } = instruction;
    const pc = this.#pc;
    const a = this.#registers[instruction.a];
    const b = instruction.bIsRegister ? this.#registers[instruction.b] : instruction.b;
    const sum = (a + b) | 0;
    switch (op) {
      case "NOP":
      case "HALT":
        return {};
      case "MOV":
        return { result: a };
      case "MOVC":
        return { result: b };
      case "CMP":
        return { compared: a - b };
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
        return { result, compared: result };
      }
    }
  }

  #access(address: number, effect: Effect): Effect {
    return address in this.#memory ? effect : { fault: Fault.BadAddress, badAddress: address };
  }

  #jump(target: number): Effect {
    const inText = target >= TEXT_BASE && target <= this.#program.textEnd && target % 4 === 0;
    return inText ? { target } : { fault: Fault.BadTarget, badAddress: target };
  }
}
