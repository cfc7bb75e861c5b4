/** Runs initial blocks and constant functions. Every value is known there, so assignments simply happen, in order. */
import { constExpr } from "../../../netlist/expr.ts";
import { zeros } from "../../../netlist/gates.ts";
import type { Const, Expr, Memory, Statement } from "../../../netlist/types.ts";
import type { Node } from "../yosys/tree.ts";
import { maskAt, unknownMask, withUnknown } from "./bits.ts";
import type { Offset } from "./offsets.ts";
import type { Time } from "./path.ts";
import type { Store } from "./store.ts";
import type { Names, Variable, WordArray } from "./symbols.ts";

function spliced(old: bigint, low: number, width: number, part: bigint): bigint {
  return (old & ~maskAt(low, width)) | (part << BigInt(low));
}

function setBits(variable: Variable, low: number, part: Expr): void {
  variable.initial = spliced(variable.initial, low, part.width, (part as Const).value);
  variable.unknown = spliced(variable.unknown, low, part.width, unknownMask(part));
  // `reg q = 1'bx` gives it no value.
  variable.isInitialised = (~variable.unknown & maskAt(0, variable.shape.width)) !== 0n;
}

function unknownAt({ given, unknownAtFirst, width }: Memory, at: number): bigint {
  return given?.[at] ? (unknownAtFirst?.get(at) ?? 0n) : maskAt(0, width);
}

/** Sets bits of a memory's word, which its lowest index numbers 0. */
export function setWord({ storage }: WordArray, word: number, low: number, part: Expr): void {
  if ("words" in storage) {
    setBits(storage.words[word], low, part);
    return;
  }
  const { memory, contents, padding } = storage;
  const at = word + padding;
  memory.given ??= [];
  while (contents.length <= at) {
    contents.push(0n);
    memory.given.push(false);
  }
  const unknown = spliced(unknownAt(memory, at), low, part.width, unknownMask(part));
  memory.given[at] = true;
  contents[at] = spliced(contents[at], low, part.width, (part as Const).value);
  memory.unknownAtFirst ??= new Map();
  if (unknown) memory.unknownAtFirst.set(at, unknown);
  else memory.unknownAtFirst.delete(at);
}

export function makeTwoState(target: Variable | WordArray): void {
  target.isTwoState = true;
  const zero = zeros(target.shape.width);
  if (!("storage" in target)) setBits(target, 0, zero);
  else if ("words" in target.storage) target.storage.words.forEach(makeTwoState);
  else for (let word = 0; word < target.size; word++) setWord(target, word, 0, zero);
}

export class PowerOn implements Store {
  calls = 0;
  readonly mostTurns = 2 ** 24;
  /** The assertions and prints that were reached. */
  readonly statements: Statement[] = [];
  readonly #later: (() => void)[] = [];

  /** With `constant`, only the variables of functions may be read. */
  constructor(
    private readonly names: Names,
    private readonly constant = false,
  ) {}

  /** Makes the non-blocking assignments. */
  finish(): void {
    for (const assign of this.#later) assign();
  }

  read(variable: Variable, low: number, width: number, node: Node): Expr {
    const { net, drivers, name } = variable;
    if (net && this.constant) this.names.refuse(`${name} is not a constant`, node, "construct");
    const isLogic = drivers.some(({ kind }) => kind !== "clocked") && !variable.isInitialised;
    if (isLogic || net?.direction === "input")
      this.names.differ(`an initial block reads ${name}, which may not have its value yet`, node);
    const { initial, unknown, origin } = variable;
    return withUnknown(constExpr(width, initial >> BigInt(low)), unknown >> BigInt(low), { origin });
  }

  readWord({ storage, shape, name }: WordArray, word: Offset, node: Node): Expr {
    if (this.constant || !("contents" in storage))
      return this.names.refuse(`${name} is not a constant`, node, "construct");
    const { contents, memory, padding } = storage;
    const at = Number(word.min) + padding;
    return withUnknown(constExpr(shape.width, contents[at] ?? 0n), unknownAt(memory, at), {
      origin: memory.origin,
    });
  }

  write(variable: Variable, low: number, value: Expr, time: Time): void {
    this.#at(time, () => setBits(variable, low, value));
  }

  writeWord(array: WordArray, word: Offset, low: number, value: Expr, time: Time): void {
    this.#at(time, () => setWord(array, Number(word.min), low, value));
  }

  /** Gives one value to the words from `from` up to, but not including, `to`. */
  fillWords(array: WordArray, from: number, to: number, value: Expr, time: Time): void {
    this.#at(time, () => {
      for (let word = from; word < to; word++) setWord(array, word, 0, value);
    });
  }

  isUnassigned(): boolean {
    return false;
  }

  rewritable(): undefined {}

  branch(): void {
    throw new Error("a condition at power-on is not a constant");
  }

  loop(run: () => void): void {
    run();
  }

  add(statement: Statement): void {
    this.statements.push(statement);
  }

  forget(): void {}

  #at(time: Time, assign: () => void): void {
    if (time === "now") assign();
    else this.#later.push(assign);
  }
}
