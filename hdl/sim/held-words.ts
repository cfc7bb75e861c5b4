/** Forced words of an array. No engine can hold a word, so it is written back before anything can see a change. */
import type { Expr, Memory } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import type { Stored } from "./engine.ts";
import type { Kernel, Observer } from "./kernel.ts";
import type { Poke } from "./poke.ts";

export interface Word {
  readonly memory: Memory;
  readonly address: number;
}

/** The word that an expression is, if it is a fixed one of an array in imported Verilog. */
export function importedWord(expr: Expr | undefined): Word | undefined {
  if (expr?.op !== "read" || !expr.memory.verilogName || expr.args[0].op !== "const") return undefined;
  return { memory: expr.memory, address: Number(expr.args[0].value) };
}

const nameOf = ({ memory, address }: Word): string => `word ${address} of ${pathOf(memory)}`;

export class HeldWords implements Observer {
  readonly #words = new Map<string, Word & { readonly value: Stored }>();

  constructor(
    private readonly kernel: Kernel,
    private readonly poke: (poke: Poke) => void,
  ) {}

  force(word: Word, value: Stored): void {
    const { observers, time } = this.kernel;
    this.#words.set(nameOf(word), { ...word, value });
    this.poke({ time, kind: "word", ...word, value });
    // It goes first, so that waves show the forced value.
    const others = [...observers];
    observers.clear();
    for (const observer of [this, ...others]) observers.add(observer);
  }

  release(word: Word): void {
    this.sample();
    if (!this.#words.delete(nameOf(word))) throw new Error(`${nameOf(word)} is not forced`);
    if (this.#words.size === 0) this.kernel.observers.delete(this);
  }

  sample(): void {
    const { engine, time } = this.kernel;
    for (const { memory, address, value } of this.#words.values())
      if (engine.getWord(memory, address) !== value)
        this.poke({ time, kind: "word", memory, address, value });
  }
}
