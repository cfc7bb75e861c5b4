import type { Net } from "../netlist/types.ts";
import type { Stored } from "../sim/engine.ts";
import type { Poke } from "../sim/poke.ts";

/** A list of pokes. It keeps a "set" as three plain entries, since so many long-lived objects would keep the collector busy. */
export class PokeLog {
  length = 0;
  readonly #entries: (Poke | Net | Stored)[];
  #used = 0;

  /** It has room from the start for as much as `earlier` came to hold, since growing is slow. */
  constructor(earlier?: PokeLog) {
    this.#entries = new Array(earlier ? earlier.#used : 0);
  }

  add(poke: Poke): void {
    const entries = this.#entries;
    if (poke.kind === "set") {
      entries[this.#used++] = poke.time;
      entries[this.#used++] = poke.net;
      entries[this.#used++] = poke.value;
    } else {
      entries[this.#used++] = poke;
    }
    this.length++;
  }

  *[Symbol.iterator](): Iterator<Poke> {
    const entries = this.#entries;
    for (let i = 0; i < this.#used; i++) {
      const first = entries[i];
      yield typeof first === "number"
        ? { time: first, kind: "set", net: entries[++i] as Net, value: entries[++i] as Stored }
        : (first as Poke);
    }
  }
}
