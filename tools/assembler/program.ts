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
  /** The address after the last instruction. */
  readonly textEnd: number;
  /** Labels, by name. */
  readonly symbols: ReadonlyMap<string, number>;
  /** Those that name data. Where data has a memory of its own, an address alone does not tell. */
  readonly dataLabels?: ReadonlySet<string>;
  /** By instruction address. Empty for a file that has no source. */
  readonly lines: ReadonlyMap<number, SourceLine>;
  /** Whether the code expects the instruction after a branch or jump to execute. */
  readonly delaySlots: boolean;
  /** For the user to see, each with its place. */
  readonly warnings?: readonly string[];
}

export interface Word {
  readonly address: number;
  readonly value: number;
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
