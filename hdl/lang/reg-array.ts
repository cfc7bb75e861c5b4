import { readExpr } from "../netlist/expr.ts";
import type { Literal } from "../netlist/probe.ts";
import type { Expr, Memory } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { buildShape } from "./bundled.ts";
import { checkOptions } from "./declarations.ts";
import type { RegOptions } from "./declare.ts";
import { Reg, recordClocked } from "./driven.ts";
import { operand } from "./operand.ts";
import { here } from "./origin.ts";
import { activeRecorder } from "./recorder.ts";
import type { Bundle, EnumShape, Fields, Shape } from "./shape.ts";
import type { LiteralOf, Literals, RegOf, Regs } from "./shaped-types.ts";
import type { Operand } from "./signal.ts";
import { addressOf, type Contents, declareWords } from "./words.ts";

/** An entry that can be written but not read. */
type WriteOnly<Entry> = Entry extends { next: unknown; truncate: (width: never) => unknown }
  ? Pick<Entry, "next">
  : { readonly [K in Exclude<keyof Entry, "value">]: K extends "next" ? Entry[K] : WriteOnly<Entry[K]> };

/** Registers picked by an index. Any number of entries can be read and written in one cycle. */
export class RegArray<Entry> {
  /** The number of entries. */
  readonly length: number;
  /** @internal One for each leaf of the shape, by its path of field names. */
  readonly leaves = new Map<string, Memory>();
  readonly #shape: Shape;
  /** Entries are cached, since testbenches and views ask for the same ones in every cycle. */
  readonly #known = new Map<number, Entry>();

  /** @internal */
  constructor(length: number, shape: Shape, options?: RegOptions<unknown>) {
    const origin = here();
    this.#shape = shape;
    checkOptions("regArray()", shape, options, ["reset", "init"], origin);
    buildShape(shape, (leaf, path) =>
      this.leaves.set(
        path.join("_"),
        declareWords(leaf, path, { ...options, kind: "registers", depth: length, origin }),
      ),
    );
    this.length = [...this.leaves.values()][0].depth;
  }

  /** One entry, to read or to give a `next` value. Past the end, it reads 0 and ignores writes. */
  at(index: Operand<number>): Entry {
    if (typeof index !== "number" || activeRecorder()) return this.#pick(index);
    if (!this.#known.has(index)) this.#known.set(index, this.#pick(index));
    return this.#known.get(index) as Entry;
  }

  #pick(index: Operand<number>): Entry {
    let address: Expr | undefined;
    return this.#entry((memory) => {
      address ??= addressOf(memory, index);
      return new Reg(readExpr(memory, address));
    }) as Entry;
  }

  /** All entries at once, for writing: `entries.every.valid.next(0)`. */
  get every(): WriteOnly<Entry> {
    return this.#entry((target) => ({
      next(source: unknown): void {
        const value = operand(source, target.width, () => pathOf(target));
        recordClocked({ kind: "fill", target, value, origin: here() }, "next()");
      },
    })) as WriteOnly<Entry>;
  }

  /** Calls `callback` for each entry, from index 0, and gives the results as an array. */
  map<T>(callback: (entry: Entry, index: number) => T): T[] {
    return Array.from({ length: this.length }, (_, index) => callback(this.at(index), index));
  }

  /** Calls `callback` for each entry, from index 0. */
  forEach(callback: (entry: Entry, index: number) => void): void {
    this.map(callback);
  }

  /** The entries from index 0, for `for (const entry of entries)`. */
  [Symbol.iterator](): Iterator<Entry> {
    return this.map((entry) => entry).values();
  }

  #entry(leaf: (memory: Memory) => unknown): unknown {
    return buildShape(this.#shape, (_, path) => leaf(this.leaves.get(path.join("_")) as Memory));
  }
}

/** `length` registers of one shape. The index is `indexBits(length)` bits wide. */
export function regArray<W extends number>(
  length: number,
  shape: W | EnumShape<W>,
  options?: RegOptions<Contents<Literal>>,
): RegArray<Reg<W>>;
export function regArray<F extends Fields>(
  length: number,
  shape: Bundle<F>,
  options?: RegOptions<Contents<NoInfer<Literals<F>> | 0>>,
): RegArray<Regs<F>>;
export function regArray<S extends Shape>(
  length: number,
  shape: S,
  options?: RegOptions<Contents<NoInfer<LiteralOf<S>>>>,
): RegArray<RegOf<S>>;
export function regArray(length: number, shape: Shape, options?: RegOptions<unknown>): RegArray<unknown> {
  return new RegArray(length, shape, options);
}
