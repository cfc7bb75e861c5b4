/** The ways in which a MIPS program ends, in the same words for the model and for the cores. */
import { fieldOf, mnemonicOf } from "../../../modules/mips/encoding.ts";
import { hex } from "../../assembler/hex.ts";
import { isKernelText, type Program, type Segment } from "../../assembler/program.ts";
import type { Ending } from "../../run/instruction-set.ts";
import { TRAP_CODES } from "./assembler/pseudo-instructions.ts";
import { RA } from "./registers.ts";

const FAULTS = {
  Break: () => "break instruction",
  Overflow: () => "arithmetic overflow",
  UnknownInstruction: () => "unknown instruction",
  FloatingPoint: () => "FCSR asks for another rounding mode, and only rounding to nearest is supported",
  BadLoad: (address: number) => `load from ${hex(address)}, where there is no memory`,
  BadStore: (address: number) => `store to ${hex(address)}, where there is no writable memory`,
  MisalignedLoad: (address: number) => `misaligned load from ${hex(address)}`,
  MisalignedStore: (address: number) => `misaligned store to ${hex(address)}`,
} as const;

export type FaultName = keyof typeof FAULTS;

/** What Cause tells a handler. */
export const EXCEPTION_CODES = {
  Interrupt: 0,
  BadFetch: 4,
  BadLoad: 4,
  MisalignedLoad: 4,
  BadStore: 5,
  MisalignedStore: 5,
  Break: 9,
  UnknownInstruction: 10,
  Overflow: 12,
  Trap: 13,
  FloatingPoint: 15,
} as const;

/** Ends the instruction that is being carried out in software: by the model, or in a system call. */
export class Fault extends Error {
  /** Only one with a `code` can go to a handler. `address` is that of a bad load or store. */
  constructor(
    message: string,
    readonly code?: number,
    readonly address = 0,
  ) {
    super(message);
  }

  static named(name: FaultName, address = 0): Fault {
    return new Fault(FAULTS[name](address), EXCEPTION_CODES[name], address);
  }

  /** A trap on two registers can carry a code that says what it checks. */
  static trap(word: number): Fault {
    const code = fieldOf(word, "opcode") === 0 ? (word >>> 6) & 0x3ff : 0;
    if (code === TRAP_CODES.divisionByZero) return new Fault("division by zero", EXCEPTION_CODES.Trap);
    return new Fault(code === TRAP_CODES.overflow ? FAULTS.Overflow() : "trap", EXCEPTION_CODES.Trap);
  }

  at(pc: number): Ending {
    return { kind: "fault", pc, cause: this.message };
  }
}

/** A fetch from outside the program, after the instruction at `from`. As in MARS, to run off the end of the text or of the handler is no fault. */
export function leftTheText(program: Program, pc: number, from: number | undefined): Ending {
  if (pc === program.textEnd) return { kind: "exit", pc: from ?? pc, cause: "end of the program" };
  const endsKernel = (segment: Segment): boolean =>
    isKernelText(segment, program.textEnd) && segment.address + segment.bytes.length === pc;
  if (from === pc - 4 && program.segments.some(endsKernel))
    return { kind: "exit", pc: from, cause: "end of the handler, which has no eret" };
  return { kind: "fault", pc: from ?? pc, cause: `jump to ${hex(pc)}, where there is no instruction` };
}

/**
 * Whether a taken jump to itself ends the run. With delay slots it may be a real loop, whose slot counts a
 * register down; `slot` is then the word in the slot.
 */
export function selfJumpEnding(pc: number, word: number, slot: number | undefined): Ending | undefined {
  const mnemonic = mnemonicOf(word);
  const always =
    mnemonic === "j" ||
    (mnemonic === "beq" && fieldOf(word, "rs") === fieldOf(word, "rt")) ||
    (mnemonic === "bgez" && fieldOf(word, "rs") === 0);
  const hint = mnemonic === "jr" && fieldOf(word, "rs") === RA ? " (was $ra saved before a call?)" : "";
  return always || !slot ? { kind: "exit", pc, cause: `jump to itself${hint}` } : undefined;
}
