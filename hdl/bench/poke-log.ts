import type { Net } from "../netlist/types.ts";
import type { Stored } from "../sim/engine.ts";
import type { Poke } from "../sim/poke.ts";

/** A list of pokes. It keeps a "set" as three plain entries, since so many long-lived objects would keep the collector busy. */
export class PokeLog {
  readonly #entries: (Poke | Net | Stored)[] = [];
  length = 0;

  add(poke: Poke): void {
    if (poke.kind === "set") this.#entries.push(poke.time, poke.net, poke.value);
    else this.#entries.push(poke);
    this.length++;
  }

  *[Symbol.iterator](): Iterator<Poke> {
    const entries = this.#entries;
    for (let i = 0; i < entries.length; i++) {
      const first = entries[i];
      yield typeof first === "number"
        ? { time: first, kind: "set", net: entries[++i] as Net, value: entries[++i] as Stored }
        : (first as Poke);
    }
  }
}
