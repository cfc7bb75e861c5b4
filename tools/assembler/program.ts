/** A program ready to load, for any instruction set, whatever file it came from. */

export interface Segment {
  /** Text holds instructions. An ELF file keeps its constants there too. */
  readonly kind: "text" | "data";
  readonly address: number;
  /** Little-endian. */
  readonly bytes: Uint8Array;
}

export interface SourceLine {
  readonly file: string;
  readonly line: number;
  /** The line as written, trimmed. */
  readonly text: string;
}

export interface Program {
  readonly file: string;
  /** In address order within each kind. Memory outside them starts as zero. */
  readonly segments: readonly Segment[];
  readonly entry: number;
  /** The address after the last instruction. Only an exception handler's code lies beyond it. */
  readonly textEnd: number;
  /** Labels, by name. */
  readonly symbols: ReadonlyMap<string, number>;
  /** Those that name data. Where data has a memory of its own, an address alone does not tell. */
  readonly dataLabels?: ReadonlySet<string>;
  /** By instruction address. Empty for a file that has no source. */
  readonly lines: ReadonlyMap<number, SourceLine>;
  /** Whether the code expects the instruction after a branch or jump to execute. */
  readonly delaySlots: boolean;
  /** The assembler's warnings, each with its file and line. */
  readonly warnings?: readonly string[];
  /** By address, what is wrong with each instruction that could not be encoded, and faults if it is reached. */
  readonly standIns?: ReadonlyMap<number, string>;
  /** What is odd about the file, and so likely to be behind any fault. */
  readonly usualCause?: string;
  /** Which simulator's system calls the program expects, where an instruction set has several. */
  readonly conventions?: string;
  /** What in the source shows that, as a clause: "it has li.s". Without one, the user chose. */
  readonly conventionsClue?: string;
  /** Whether it came from a C compiler, and so expects what C promises of `main`. */
  readonly compiled?: boolean;
  /** The command-line arguments that the program gets. */
  readonly args?: readonly string[];
  /** For a core that runs several programs at once: each of them, with its own addresses. */
  readonly threads?: readonly Program[];
}

/** A run tells threads apart by showing the addresses of thread t this much higher, t times over. */
export const THREAD_STRIDE = 100_000;

export interface Word {
  readonly address: number;
  readonly value: number;
}

/** Where the upper half of a 32-bit address space starts. */
export const KERNEL_BASE = 0x8000_0000;

/** Code in the upper half, beside a program in the lower. A program that is all up there has no kernel. */
export function isKernelText({ kind, address }: Segment, textEnd: number): boolean {
  return kind === "text" && address >= KERNEL_BASE && textEnd <= KERNEL_BASE;
}

/** The labels that may name an instruction, each with its address. */
export function textLabels({ symbols, dataLabels }: Program): [string, number][] {
  return [...symbols].filter(([name]) => !dataLabels?.has(name));
}

/** A segment as unsigned words of `size` bytes. A last partial word is filled with zeros. */
export function wordsOf({ address, bytes }: Segment, size: number): Word[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) => {
    let value = 0;
    for (let byte = size - 1; byte >= 0; byte--) value = value * 256 + (bytes[index * size + byte] ?? 0);
    return { address: address + index * size, value };
  });
}
