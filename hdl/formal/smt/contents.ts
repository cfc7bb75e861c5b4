/** The contents of a memory in one cycle. */
import { indexBits } from "../../netlist/bits.ts";
import type { Memory, Net } from "../../netlist/types.ts";
import { choose } from "./operators.ts";
import { bits, type Term, type Terms, vectorSort } from "./terms.ts";

/** A memory's contents are one array, or a term for each word. */
export type Contents = readonly Term[];

const MOST_SEPARATE_WORDS = 64;

/** A RAM is an array, so its size costs nothing. A few registers are quicker to reason about one by one. */
export function isArray({ kind, depth }: Memory): boolean {
  return kind === "ram" || depth > MOST_SEPARATE_WORDS;
}

/** Whether a word has an initial value. An initial block may skip some. */
export function isGiven({ initial, given }: Memory, at: number): boolean {
  return at < initial.length && given?.[at] !== false;
}

/** Whether a register, or some word of a memory, has no initial value. */
export function lacksValue(holder: Net | Memory): boolean {
  if (!("depth" in holder)) return holder.initial === undefined;
  return holder.initial.length < holder.depth || (holder.given?.includes(false) ?? false);
}

export class MemoryTerms {
  readonly #indexWidth: number;
  readonly #sort: string;

  constructor(
    private readonly terms: Terms,
    private readonly memory: Memory,
  ) {
    this.#indexWidth = indexBits(memory.depth);
    this.#sort = `(Array ${vectorSort(this.#indexWidth)} ${vectorSort(memory.width)})`;
  }

  unknown(): Contents {
    const { terms, memory } = this;
    return isArray(memory)
      ? [terms.variable(0, this.#sort)]
      : Array.from({ length: memory.depth }, () => terms.variable(memory.width));
  }

  filled(word: Term): Contents {
    return isArray(this.memory)
      ? [this.terms.define(`((as const ${this.#sort}) ${bits(word)})`, 0, [word], this.#sort)]
      : new Array(this.memory.depth).fill(word);
  }

  /** The contents at power-on: the initial words, and for the others those of `rest`, or zeros. */
  atPowerOn(rest: Contents | undefined): Contents {
    const { terms } = this;
    const { initial, depth, width } = this.memory;
    const given = Math.min(initial.length, depth);
    const word = (value = 0n): Term => terms.constant(width, value);
    if (!isArray(this.memory))
      return Array.from({ length: depth }, (_, at) =>
        isGiven(this.memory, at) || !rest ? word(initial.at(at)) : rest[at],
      );
    const background = rest ? undefined : given === depth ? (initial.repeated ?? 0n) : 0n;
    let [array] = background === undefined ? (rest as Contents) : this.filled(word(background));
    for (let at = 0; at < given; at++)
      if (isGiven(this.memory, at) && initial.at(at) !== background)
        array = this.#store(array, terms.constant(this.#indexWidth, BigInt(at)), word(initial.at(at)));
    return [array];
  }

  read(contents: Contents, address: Term): Term {
    const { terms, memory } = this;
    if (!isArray(memory)) return choose(terms, address, contents);
    const word = this.#select(contents[0], terms.resize(address, this.#indexWidth));
    return terms.mux(terms.below(address, memory.depth), word, terms.constant(memory.width, 0n));
  }

  /** The contents after `value` is written into a word from bit `low` up, if `enable` holds. */
  written(contents: Contents, enable: Term, address: Term, low: number, value: Term): Contents {
    const { terms, memory } = this;
    if (enable === terms.false) return contents;
    const top = low + value.width;
    const merged = (old: Term, hit: Term): Term => {
      const above = top < old.width ? [terms.slice(old, top, old.width - top)] : [];
      return terms.mux(
        hit,
        terms.cat([...above, value, ...(low > 0 ? [terms.slice(old, 0, low)] : [])]),
        old,
      );
    };
    if (!isArray(memory))
      return contents.map((old, at) =>
        at < 2 ** address.width
          ? merged(old, terms.and([enable, terms.equal(address, terms.constant(address.width, BigInt(at)))]))
          : old,
      );
    const index = terms.resize(address, this.#indexWidth);
    const hit = terms.and([enable, terms.below(address, memory.depth)]);
    return [this.#store(contents[0], index, merged(this.#select(contents[0], index), hit))];
  }

  #select(array: Term, index: Term): Term {
    return this.terms.vector(`(select ${array.name} ${bits(index)})`, this.memory.width, [array, index]);
  }

  #store(array: Term, index: Term, word: Term): Term {
    const text = `(store ${array.name} ${bits(index)} ${bits(word)})`;
    return this.terms.define(text, 0, [array, index, word], this.#sort);
  }
}
