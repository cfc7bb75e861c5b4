/** Makes a module's signals and arrays the fields of its instance, once it is known which are registers. */
import { Reg, Wire } from "../../../lang/driven.ts";
import { Memory } from "../../../lang/memory.ts";
import { indexBits } from "../../../netlist/bits.ts";
import { constExpr, readExpr } from "../../../netlist/expr.ts";
import { type Literal, probeOf } from "../../../netlist/probe.ts";
import type { Net } from "../../../netlist/types.ts";
import { actionsOf, pathOf } from "../../../netlist/walk.ts";
import { type Draft, PADDED_WORDS, SHOWN_WORDS } from "../draft.ts";
import type { Signals } from "./signals.ts";
import type { WordArray } from "./symbols.ts";

/** An array that is a net for each word. A testbench reads and loads it as it does a memory. */
class SplitArray {
  readonly depth: number;
  readonly width: number;

  /** `first` is the address of the first word. */
  constructor(
    private readonly words: readonly Net[],
    private readonly first: number,
  ) {
    this.depth = first + words.length;
    this.width = words[0].width;
  }

  peek(address: number): number | bigint {
    const word = this.#word(address);
    return probeOf(word).get(word);
  }

  load(values: ArrayLike<Literal>, address = 0): void {
    const words = Array.from(values, (_, i) => this.#word(address + i));
    for (const [i, word] of words.entries()) probeOf(word).set(word, values[i]);
  }

  #word(address: number): Net {
    const word = this.words[address - this.first];
    if (word) return word;
    const name = pathOf(this.words[0]).replace(/_\d+$/, "");
    throw new RangeError(`${name} has words ${this.first} to ${this.depth - 1}, and no word ${address}`);
  }
}

export const isArray = (field: unknown): field is Memory | SplitArray =>
  field instanceof Memory || field instanceof SplitArray;

/** A field that is not listed, since it only gives another way to reach something. */
function addAlias({ module }: Draft, name: string, get: () => object): void {
  if (!(name in module)) Object.defineProperty(module, name, { get });
}

function exposeArray(array: WordArray, field: Memory | undefined, signals: Signals, draft: Draft): void {
  const { storage, ranges, size } = array;
  const lowest = ranges.length === 1 ? Math.min(ranges[0].left, ranges[0].right) : 0;
  if ("words" in storage) {
    const words = storage.words.map(({ net }) => net as Net);
    const split = new SplitArray(words, lowest > 0 && lowest <= PADDED_WORDS ? lowest : 0);
    addAlias(draft, draft.claim(array.name), () => split);
    return;
  }
  const { memory, padding } = storage;
  const writers = draft.scope.processes.filter(({ body }) =>
    actionsOf(body).some((action) => "target" in action && action.target === memory),
  );
  if (size <= SHOWN_WORDS && writers.length === 1) Object.assign(memory, { kind: "registers" });
  draft.expose(memory.name, field as Memory);
  if (size > PADDED_WORDS || !signals.hasWordFields(array.name.replace(/.*\./, ""))) return;
  for (let i = 0; i < size; i++) {
    const word = readExpr(memory, constExpr(indexBits(memory.depth), BigInt(padding + i)));
    addAlias(draft, `${memory.name}_${lowest + i}`, () => new Reg(word));
  }
}

export function exposeSignals(signals: Signals, draft: Draft): void {
  for (const net of draft.scope.nets)
    if (!net.anonymous) draft.expose(net.name, net.storage === "reg" ? new Reg(net) : new Wire(net));
  for (const [array, field] of signals.arrays) exposeArray(array, field, signals, draft);
}
