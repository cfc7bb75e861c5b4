/** What the harness needs to know of an instruction set: how to load a program, and what the program should do. */
import type { Program } from "../assembler/program.ts";
import type { Settings } from "./parameters.ts";
import type { Terminal } from "./terminal.ts";

/** A change to a register (by its index in `registerNames`) or to one memory cell. Values are unsigned. */
export type Write =
  | { readonly register: number; readonly value: number }
  | { readonly address: number; readonly value: number };

/** An instruction that has completed, with all that it changed. */
export interface Retirement {
  readonly pc: number;
  readonly writes: readonly Write[];
}

/** How a program ended by itself. */
export interface Ending {
  readonly kind: "exit" | "fault";
  readonly pc: number;
  /** Such as "exit call", "HALT" or "division by zero". */
  readonly cause: string;
  /** For an exit; 0 unless given. */
  readonly exitCode?: number;
}

/** What a program can see. */
export interface ArchitecturalState {
  /** Unsigned, in the order of `registerNames`. */
  registers(): number[];
  /** One cell of data memory, unsigned; undefined where there is no memory. */
  readMemory(address: number): number | undefined;
}

/** Runs a program one whole instruction at a time. */
export interface Model extends ArchitecturalState {
  /** Set by the step that ends the program. */
  readonly ending: Ending | undefined;
  /** Undefined when no instruction completes, as on a fault: `ending` then says why. */
  step(): Retirement | undefined;
}

export interface Instruction {
  readonly address: number;
  readonly word: number;
}

/** `settings` are those of the core that the program is for. */
export interface InstructionSet {
  readonly name: string;
  /** The numbered registers, then any others, such as HI and LO or a flag. */
  readonly registerNames: readonly string[];
  readonly numberedRegisters: number;
  readonly registerBits: number;
  readonly instructionBits: number;
  /** How much one data address holds: 8 where memory is addressed by byte. */
  readonly cellBits: number;
  /**
   * Given where programs cannot print. A run then shows the registers, and what is not 0 in this many cells of
   * data memory.
   */
  readonly reportedCells?: number;
  /** A short program that ends by itself, needs no input, and fits a core's `small` settings. */
  readonly sample: string;

  /** Reads any kind of program file that the instruction set has. */
  load(path: string, settings: Settings): Program;
  assemble(source: string, settings: Settings): Program;
  /** The program's text, in order of address. */
  instructions(program: Program): Instruction[];
  disassemble(instruction: Instruction, program: Program): string;
  model(program: Program, settings: Settings, terminal: Terminal): Model;
  /** How `debug` and error messages write an address, if not in hexadecimal. */
  formatAddress?(address: number): string;
  /** How to write a register, if not as a signed integer: for floating point. */
  formatRegister?(register: number, value: number): string | undefined;
}
