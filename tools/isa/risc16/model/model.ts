/** What each instruction means, with no states and no control signals. */
import { LINK, MEMORY_BYTES, REGISTERS } from "../../../../modules/risc16/encoding.ts";
import { type Program, wordsOf } from "../../../assembler/program.ts";
import type { Ending, Model, Retirement, Write } from "../../../run/instruction-set.ts";
import { endingAfter } from "../layout.ts";
import { type Decoded, decode } from "../table.ts";

const WORD = 0xffff;

/** The two bytes that storing a word changes. */
export function wordWrites(address: number, value: number): { address: number; value: number }[] {
  return [0, 1].map((byte) => ({ address: (address + byte) & WORD, value: (value >> (8 * byte)) & 0xff }));
}

export class Risc16Model implements Model {
  ending: Ending | undefined;
  /** The registers are signed, because comparisons are. */
  readonly #registers = new Int16Array(REGISTERS);
  readonly #memory = new Uint8Array(MEMORY_BYTES);
  readonly #text: readonly Decoded[];
  #pc = 0;
  #next = 0;
  #writes: Write[] = [];

  constructor(private readonly program: Program) {
    const [text, ...data] = program.segments;
    this.#text = wordsOf(text, 2).map(({ address, value }) => decode(value, address));
    for (const { address, bytes } of data) this.#memory.set(bytes, address);
  }

  registers(): number[] {
    return Array.from(this.#registers, (value) => value & WORD);
  }

  readMemory(address: number): number | undefined {
    return this.#memory[address];
  }

  step(): Retirement {
    const pc = this.#pc;
    const { row, operands } = this.#text[pc / 2];
    this.#next = pc + 2;
    this.#writes = [];
    this.#meanings[row.name](...operands);
    this.#pc = this.#next & WORD;
    this.ending = endingAfter(pc, this.#pc, this.program);
    return { pc, writes: this.#writes };
  }

  /** A function for each instruction, which takes its operands in the order of the table. */
  readonly #meanings = this.#defineMeanings();

  #defineMeanings(): Record<string, (...operands: number[]) => void> {
    const r = this.#registers;
    const byte = (address: number): number => this.#memory[address & WORD];
    return {
      AND: (d, a, b) => this.#set(d, r[a] & r[b]),
      ADD: (d, a, b) => this.#set(d, r[a] + r[b]),
      SUB: (d, a, b) => this.#set(d, r[a] - r[b]),
      ADDI: (d, s, n) => this.#set(d, r[s] + n),
      ANDI: (d, s, n) => this.#set(d, r[s] & n),
      LW: (d, s, n) => this.#set(d, byte(r[s] + n) + 256 * byte(r[s] + n + 1)),
      LBu: (d, s, n) => this.#set(d, byte(r[s] + n)),
      LBs: (d, s, n) => this.#set(d, (byte(r[s] + n) << 24) >> 24),
      SW: (d, s, n) => this.#store(r[s] + n, r[d]),
      BGT: (d, s, n) => this.#branch(r[d] > r[s], n),
      BGTZ: (d, n) => this.#branch(r[d] > 0, n),
      BLT: (d, s, n) => this.#branch(r[d] < r[s], n),
      BLTZ: (d, n) => this.#branch(r[d] < 0, n),
      BEQ: (d, s, n) => this.#branch(r[d] === r[s], n),
      BEQZ: (d, n) => this.#branch(r[d] === 0, n),
      BNE: (d, s, n) => this.#branch(r[d] !== r[s], n),
      BNEZ: (d, n) => this.#branch(r[d] !== 0, n),
      JMP: (target) => this.#jump(target),
      CALL: (target) => {
        this.#set(LINK, this.#pc + 2);
        this.#jump(target);
      },
      RET: () => this.#jump(r[LINK]),
      Sv: (s, n) => this.#store(r[s], n),
    };
  }

  #set(register: number, value: number): void {
    if (register === 0) return;
    this.#registers[register] = value;
    this.#writes.push({ register, value: value & WORD });
  }

  #store(address: number, value: number): void {
    for (const write of wordWrites(address, value)) {
      this.#memory[write.address] = write.value;
      this.#writes.push(write);
    }
  }

  #branch(taken: boolean, offset: number): void {
    if (taken) this.#jump(this.#pc + offset);
  }

  #jump(target: number): void {
    this.#next = target;
  }
}
