/** What the harness needs to know of an instruction set: how to load a program, and what the program should do. */
import type { Program } from "../assembler/program.ts";
import type { Settings } from "./parameters.ts";
import type { Terminal } from "./terminal.ts";

/** A change to a register (by its index in `registerNames`) or to one memory cell. Values are unsigned. */
export type Write =
  | { readonly register: number; readonly value: number }
  | { readonly address: number; readonly value: number };

/** What only the core can know of one step, since it depends on time. */
export interface Timing {
  /** The step enters the handler for an interrupt, instead of executing an instruction. */
  readonly interrupt: boolean;
  /** The interrupt lines that are raised, one bit each. */
  readonly pending: number;
  /** The timer's count. */
  readonly count: number;
  /** The whole word that a load from a device sees. */
  readonly deviceWord: number;
  /** An interrupt may still come, so a jump to itself does not end the run. */
  readonly awaitsInterrupt: boolean;
}

/** An instruction that has completed, with all that it changed. */
export interface Retirement {
  readonly pc: number;
  readonly writes: readonly Write[];
  readonly timing?: Timing;
  /** The instruction at `pc` did not complete: the step entered the exception handler instead. */
  readonly exception?: boolean;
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

export interface Explanation {
  /** Replaces the cause that the machine gave. */
  readonly cause?: string;
  /** The usual cause of the fault, and how to fix it. */
  readonly hint?: string;
}

/** What a program can see. */
export interface ArchitecturalState {
  /** Unsigned, in the order of `registerNames`. */
  registers(): number[];
  /** One cell of data memory, unsigned; undefined where there is no memory. */
  readMemory(address: number): number | undefined;
  /** The cells to report, where parameters make them other than the first `reportedCells`. */
  dataAddresses?(): number[];
}

/** Runs a program one whole instruction at a time. */
export interface Model extends ArchitecturalState {
  /** Set by the step that ends the program. */
  readonly ending: Ending | undefined;
  /**
   * Undefined when no instruction completes, as on a fault: `ending` then says why. Without a core's `timing`,
   * the model keeps time by itself.
   */
  step(timing?: Timing): Retirement | undefined;
}

export interface Instruction {
  readonly address: number;
  readonly word: number;
}

/** Indices into `registerNames`. A register that is always 0 is in neither list. */
export interface RegisterUse {
  readonly reads: readonly number[];
  readonly writes: readonly number[];
}

/** What orders an instruction among others, besides its registers. */
export interface Ordering {
  readonly memory?: "load" | "store";
  /** A branch, a jump, or anything else that must stay last in its basic block. */
  readonly endsBlock?: boolean;
  /** Where it may go, if the instruction says so itself. */
  readonly target?: number;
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

  /** The values of `Program.conventions`. Only an instruction set that has them takes several files, and arguments. */
  readonly conventions?: readonly string[];

  /** Further files are programs for further threads, and `load` refuses them on a core that has none. */
  readonly hasThreads?: boolean;

  /** Reads any kind of program file that the instruction set has. `others` are more files of the same program. */
  load(path: string, settings: Settings, others?: readonly string[]): Program;
  assemble(source: string, settings: Settings): Program;
  /** The program's text, in order of address. */
  instructions(program: Program): Instruction[];
  disassemble(instruction: Instruction, program: Program): string;
  model(program: Program, settings: Settings, terminal: Terminal): Model;
  /** For a program whose `conventions` were guessed: what the guess may change in it, if anything. */
  guessAffects?(program: Program): string | undefined;
  /** Says more about a fault. */
  explain?(fault: Ending, program: Program, settings: Settings): Explanation;
  /** For the dependences in `run --html` and `--kanata`. Without it they show none. */
  registerUse?(instruction: Instruction, program: Program): RegisterUse;
  /** With `registerUse`, for `asm --format dependences`. */
  ordering?(instruction: Instruction, program: Program): Ordering;
  /** How `debug` and error messages write an address, if not in hexadecimal. */
  formatAddress?(address: number): string;
  /** How to write a register, if not as a signed integer: for floating point. */
  formatRegister?(register: number, value: number): string | undefined;
  /** What `print` adds about a register that may be part of a longer value. */
  describeRegister?(register: number, registers: readonly number[]): string | undefined;
}
