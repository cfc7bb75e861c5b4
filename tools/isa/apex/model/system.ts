/** The model's system registers and page table. */
import { PAGE_BITS, System, TEXT_BASE } from "../../../../modules/apex/encoding.ts";

export class SystemState {
  inHandler = false;
  readonly #registers = new Int32Array(System.HANDLER + 1);
  readonly #absentPages = new Set<number>();

  constructor(
    private readonly textEnd: number,
    private readonly dataWords: number,
  ) {}

  get canEnter(): boolean {
    const handler = this.read(System.HANDLER);
    return !this.inHandler && handler >= TEXT_BASE && handler < this.textEnd && handler % 4 === 0;
  }

  read(number: number): number {
    return this.#registers[number];
  }

  write(number: number, value: number): void {
    if (number < System.MAP) this.#registers[number] = number === System.FLAGS ? value & 7 : value;
    else if (value < 0 || value >= this.dataWords) return;
    else if (number === System.MAP) this.#absentPages.delete(value >> PAGE_BITS);
    else this.#absentPages.add(value >> PAGE_BITS);
  }

  isAbsent(address: number): boolean {
    return this.#absentPages.has(address >> PAGE_BITS);
  }

  /** Enters the handler, and gives its address. */
  enter(pc: number, cause: number, address: number, flags: number): number {
    this.write(System.EPC, pc);
    this.write(System.CAUSE, cause);
    this.write(System.ADDRESS, address);
    this.write(System.FLAGS, flags);
    this.inHandler = true;
    return this.read(System.HANDLER);
  }
}
