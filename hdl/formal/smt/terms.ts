/**
 * SMT-LIB terms. Equal ones are shared, and constants are folded, so that the first cycles after power-on cost the
 * solver little. One bit is a `Bool`, and anything wider a bit-vector.
 */
import { allOnes } from "../../netlist/bits.ts";

export interface Term {
  /** How other terms refer to it: a literal, or a name. */
  readonly name: string;
  readonly sort: string;
  /** An array has the width 0. */
  readonly width: number;
  readonly args: readonly Term[];
  /** The commands that give the name its meaning. */
  readonly definition: string;
  /** How many operators the solver finds when it expands the name. */
  readonly size: number;
  /** Only a constant has a value. */
  readonly value?: bigint;
}

/** z3 goes through all of a macro each time that one is defined, so larger terms are variables that equal them. */
const LARGEST_MACRO = 20;

export const vectorSort = (width: number): string => `(_ BitVec ${width})`;
const sortOf = (width: number): string => (width === 1 ? "Bool" : vectorSort(width));

/** Writes a term as a bit-vector, even if it is one bit. */
export function bits({ name, width }: Term): string {
  return width === 1 ? `(ite ${name} #b1 #b0)` : name;
}

export class Terms {
  readonly #known = new Map<string, Term>();
  readonly #negated = new Map<Term, Term>();
  readonly #variables = new Map<Term, Term>();
  #count = 0;
  readonly true = this.constant(1, 1n);
  readonly false = this.constant(1, 0n);

  constant(width: number, value: bigint): Term {
    const name = width === 1 ? String(value === 1n) : `(_ bv${value} ${width})`;
    const term = this.#known.get(name) ?? {
      name,
      sort: sortOf(width),
      width,
      args: [],
      definition: "",
      size: 0,
      value,
    };
    this.#known.set(name, term);
    return term;
  }

  variable(width: number, sort = sortOf(width)): Term {
    const name = `v${this.#count++}`;
    return { name, sort, width, args: [], size: 0, definition: `(declare-const ${name} ${sort})` };
  }

  /** A variable that equals the term. */
  named(term: Term): Term {
    if (term.value !== undefined || term.size === 0) return term;
    const known = this.#variables.get(term);
    if (known) return known;
    const { name, definition, ...rest } = this.variable(term.width, term.sort);
    const variable = {
      ...rest,
      name,
      args: [term],
      definition: `${definition}(assert (= ${name} ${term.name}))`,
    };
    this.#variables.set(term, variable);
    return variable;
  }

  /** `text` may refer to `args`, and to no other term. */
  define(text: string, width: number, args: readonly Term[], sort = sortOf(width)): Term {
    const known = this.#known.get(text);
    if (known) return known;
    const name = `t${this.#count++}`;
    const size = args.reduce((sum, arg) => sum + arg.size, 1);
    const isMacro = size <= LARGEST_MACRO;
    const definition = isMacro
      ? `(define-fun ${name} () ${sort} ${text})`
      : `(declare-const ${name} ${sort})(assert (= ${name} ${text}))`;
    const term = { name, sort, width, args, definition, size: isMacro ? size : 0 };
    this.#known.set(text, term);
    return term;
  }

  /** Like `define`, for a text that is a bit-vector even if it is one bit. */
  vector(text: string, width: number, args: readonly Term[]): Term {
    return this.define(width === 1 ? `(= ${text} #b1)` : text, width, args);
  }

  not(a: Term): Term {
    if (a.value !== undefined) return this.constant(a.width, a.value ^ allOnes(a.width));
    const term =
      this.#negated.get(a) ?? this.define(`(${a.width === 1 ? "not" : "bvnot"} ${a.name})`, a.width, [a]);
    this.#negated.set(term, a);
    return term;
  }

  /** The AND of operands of one width, bit by bit. With no operands it is true. */
  and(operands: readonly Term[]): Term {
    return this.#join("and", operands);
  }

  or(operands: readonly Term[]): Term {
    return this.#join("or", operands);
  }

  equal(a: Term, b: Term): Term {
    if (a === b) return this.true;
    if (a.value !== undefined && b.value !== undefined) return this.false;
    if (a.value !== undefined) return this.equal(b, a);
    if (a.width === 1 && b.value !== undefined) return b.value ? a : this.not(a);
    return this.define(`(= ${[a.name, b.name].sort().join(" ")})`, 1, [a, b]);
  }

  mux(condition: Term, a: Term, b: Term): Term {
    if (condition === this.true || a === b) return a;
    if (condition === this.false) return b;
    if (a === this.true) return this.or([condition, b]);
    if (b === this.false) return this.and([condition, a]);
    return this.define(`(ite ${condition.name} ${a.name} ${b.name})`, a.width, [condition, a, b], a.sort);
  }

  slice(a: Term, low: number, width: number): Term {
    if (width === a.width) return a;
    if (a.value !== undefined) return this.constant(width, BigInt.asUintN(width, a.value >> BigInt(low)));
    return this.vector(`((_ extract ${low + width - 1} ${low}) ${a.name})`, width, [a]);
  }

  /** The first part is the most significant. */
  cat(parts: readonly Term[]): Term {
    if (parts.length === 1) return parts[0];
    const width = parts.reduce((sum, part) => sum + part.width, 0);
    if (parts.some(({ value }) => value === undefined))
      return this.define(`(concat ${parts.map(bits).join(" ")})`, width, parts);
    return this.constant(
      width,
      parts.reduce((high, part) => (high << BigInt(part.width)) | (part.value as bigint), 0n),
    );
  }

  /** Adds zeros, or drops the top bits. */
  resize(a: Term, width: number): Term {
    return width > a.width ? this.cat([this.constant(width - a.width, 0n), a]) : this.slice(a, 0, width);
  }

  /** Whether an unsigned value is less than a number. */
  below(a: Term, limit: number): Term {
    if (limit >= 2 ** a.width) return this.true;
    if (a.value !== undefined) return a.value < limit ? this.true : this.false;
    return this.define(`(bvult ${bits(a)} (_ bv${limit} ${a.width}))`, 1, [a]);
  }

  #join(op: "and" | "or", operands: readonly Term[]): Term {
    const width = operands[0]?.width ?? 1;
    const [neutral, overriding] = op === "and" ? [allOnes(width), 0n] : [0n, allOnes(width)];
    if (operands.some(({ value }) => value === overriding)) return this.constant(width, overriding);
    const rest = [...new Set(operands)].filter(({ value }) => value !== neutral);
    if (rest.length < 2) return rest[0] ?? this.constant(width, neutral);
    const names = rest.map(({ name }) => name).sort();
    return this.define(`(${width === 1 ? "" : "bv"}${op} ${names.join(" ")})`, width, rest);
  }
}
