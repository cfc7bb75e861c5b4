/** Puts a program's addresses, instructions and values into words. */

import { hex } from "../assembler/hex.ts";
import { type Program, type SourceLine, textLabels } from "../assembler/program.ts";
import type { InstructionSet, Write } from "./instruction-set.ts";

export function signed(value: number, bits = 32): number {
  return (value << (32 - bits)) >> (32 - bits);
}

/** An instruction's address, with what is known about it. */
export interface Place {
  readonly pc: number;
  /** The address as the instruction set writes it. */
  readonly address: string;
  readonly instruction?: string;
  readonly source?: SourceLine;
  /** Where there is no source: the label before it, as in `main+8`. */
  readonly label?: string;
}

export class Describer {
  #words: Map<number, number> | undefined;
  readonly #texts = new Map<number, string>();

  constructor(
    readonly isa: InstructionSet,
    readonly program: Program,
  ) {}

  address(address: number): string {
    return this.isa.formatAddress?.(address) ?? hex(address, this.isa.registerBits);
  }

  /** The instruction word at `pc`, or undefined outside the text. */
  word(pc: number): number | undefined {
    this.#words ??= new Map(this.isa.instructions(this.program).map(({ address, word }) => [address, word]));
    return this.#words.get(pc);
  }

  instruction(address: number): string | undefined {
    const { isa, program } = this;
    const word = this.word(address);
    if (word !== undefined && !this.#texts.has(address)) {
      this.#texts.set(address, isa.disassemble({ address, word }, program).replace(/\s+/g, " "));
    }
    return this.#texts.get(address);
  }

  /** The address and the instruction. */
  line(pc: number): string {
    return `${this.address(pc)}  ${this.instruction(pc) ?? "(outside the program)"}`;
  }

  place(pc: number): Place {
    const instruction = this.instruction(pc);
    const source = this.program.lines.get(pc);
    const label = source || !instruction ? undefined : this.#labelBefore(pc);
    return { pc, address: this.address(pc), instruction, source, label };
  }

  writes(writes: readonly Write[]): string {
    const { registerNames, registerBits, cellBits } = this.isa;
    const parts = writes.map((write) =>
      "register" in write
        ? `${registerNames[write.register]} = ${hex(write.value, registerBits)} (${signed(write.value, registerBits)})`
        : `memory[${this.address(write.address)}] = ${hex(write.value, cellBits)}`,
    );
    return parts.join(", ") || "nothing";
  }

  #labelBefore(pc: number): string | undefined {
    const before = textLabels(this.program).filter(([, address]) => address <= pc);
    const [name, address] = before.sort((a, b) => b[1] - a[1])[0] ?? [];
    return name === undefined || address === pc ? name : `${name}+${pc - address}`;
  }
}
