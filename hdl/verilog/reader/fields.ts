/** Gives the scopes of an imported design their modules, with a field for each signal, array and instance. */
import { Reg, Wire } from "../../lang/driven.ts";
import { Memory } from "../../lang/memory.ts";
import { type Module, moduleFor } from "../../lang/module.ts";
import { type Literal, probeOf } from "../../netlist/probe.ts";
import type { Memory as MemoryNode, Net, Read, Scope } from "../../netlist/types.ts";
import { pathOf } from "../../netlist/walk.ts";

/** A field with a `name` of its own only gives another way to reach something, and so is not listed. */
export type Field =
  | { readonly item: Net | MemoryNode | Scope }
  | { readonly name: string; readonly word: Read }
  | { readonly name: string; readonly words: readonly Net[]; readonly first: number };

export interface Instance {
  readonly scope: Scope;
  readonly fields: readonly Field[];
}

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

/** The first instance is the top one, and its module is the result. */
export function modulesFor(instances: readonly Instance[]): Module<object> {
  const modules = new Map(instances.map(({ scope }) => [scope, moduleFor(scope)]));
  const fieldFor = (item: Net | MemoryNode | Scope): object => {
    if ("op" in item) return item.storage === "reg" ? new Reg(item) : new Wire(item);
    return "depth" in item ? new Memory(item) : (modules.get(item) as object);
  };
  for (const { scope, fields } of instances) {
    const module = modules.get(scope) as object as Record<string, object>;
    for (const field of fields) {
      if ("item" in field) {
        // A name that a module needs for itself gets an underscore.
        let { name } = field.item;
        while (name in module) name += "_";
        module[name] = fieldFor(field.item);
      } else if (!(field.name in module)) {
        const value = "word" in field ? new Reg(field.word) : new SplitArray(field.words, field.first);
        Object.defineProperty(module, field.name, { value });
      }
    }
  }
  return modules.get(instances[0].scope) as Module<object>;
}
