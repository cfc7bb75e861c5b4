import { widthFault } from "../../../lang/operand.ts";
import { fail } from "../../../lang/recorder.ts";
import { LIMITS } from "../../../netlist/limits.ts";
import type { Net } from "../../../netlist/types.ts";
import { PADDED_WORDS, SHOWN_WORDS } from "../draft.ts";
import type { Node } from "../yosys/tree.ts";
import { type Names, type Range, type Shape, sizeOf, Variable, WordArray } from "./symbols.ts";
import type { Usage } from "./usage.ts";

/** An array of up to this many words may be a register or a wire for each, as synthesis makes it. */
export const SPLIT_WORDS = 256;

export class Signals {
  readonly variables: Variable[] = [];
  readonly arrays: WordArray[] = [];

  constructor(private readonly usage: Usage) {}

  variable(
    node: Node,
    name: string,
    shape: Shape,
    names: Names,
    isWire: boolean,
    direction?: Net["direction"],
  ): Variable {
    const [origin, full] = [names.originOf(node), names.prefix + name];
    const fault = widthFault(shape.width);
    if (fault) fail("limit", `${full}: ${fault}`, origin);
    const fields = { width: shape.width, storage: "wire", origin } as const;
    const net = names.draft.net({ ...fields, direction }, full.includes("$block") ? undefined : full);
    if (!net.anonymous) net.verilogName = full;
    const variable = new Variable(full, shape, origin, net, isWire);
    this.variables.push(variable);
    if (!isWire && this.usage.floating.has(node.name)) {
      variable.enable = new Variable(full, shape, origin, names.draft.net(fields));
      Object.assign(variable.enable, {
        initial: BigInt.asUintN(shape.width, -1n),
        unknown: 0n,
        isInitialised: true,
      });
      this.variables.push(variable.enable);
    }
    return variable;
  }

  array(node: Node, shape: Shape, ranges: readonly Range[], names: Names, isWire: boolean): WordArray {
    const size = ranges.reduce((product, range) => product * sizeOf(range), 1);
    const lowest = ranges.length === 1 ? Math.min(ranges[0].left, ranges[0].right) : 0;
    const [origin, full] = [names.originOf(node), names.prefix + node.name];
    if (isWire ? size <= LIMITS.registerArrayWords : this.#isSplit(node.name, size)) {
      const words = Array.from({ length: size }, (_, i) => {
        const word = this.variable(node, `${node.name}[${lowest + i}]`, shape, names, isWire);
        Object.assign(word.net as Net, { verilogName: full + subscripts(ranges, i) });
        return word;
      });
      const array = new WordArray(full, shape, ranges, { words });
      this.arrays.push(array);
      return array;
    }
    const padding = lowest > 0 && lowest <= PADDED_WORDS ? lowest : 0;
    const layout = { depth: padding + size, width: shape.width, firstIndex: lowest - padding, origin };
    const { memory, faults } = names.draft.memory(full, layout);
    for (const { kind, message } of faults) fail(kind, `${full}: ${message}`, origin);
    const contents: bigint[] = [];
    Object.assign(memory, { initial: contents });
    const array = new WordArray(full, shape, ranges, { memory, padding, contents });
    this.arrays.push(array);
    return array;
  }

  /** Whether synthesis would make registers of it, so that users know its words as `name_0`, `name_1` and so on. */
  hasWordFields(name: string): boolean {
    const { clocked, clockedAtSignal, unlikeRam } = this.usage;
    return clocked.has(name) && (!clockedAtSignal.has(name) || unlikeRam.has(name));
  }

  #isSplit(name: string, size: number): boolean {
    const { unclocked, unclockedAtSignal, shared, clockedAtSignal } = this.usage;
    if (unclocked.has(name))
      return size <= (unclockedAtSignal.has(name) ? SPLIT_WORDS : LIMITS.registerArrayWords);
    // A register has one driver, and a memory may have several. A write at a signal's index has an arm for each register.
    const most = !clockedAtSignal.has(name) ? SPLIT_WORDS : shared.has(name) ? 0 : SHOWN_WORDS;
    return size <= most && this.hasWordFields(name);
  }
}

/** Writes a word's indices as the source does, such as `[2][0]`. */
function subscripts(ranges: readonly Range[], word: number): string {
  let rest = word;
  return ranges.reduceRight((text, range) => {
    const index = Math.min(range.left, range.right) + (rest % sizeOf(range));
    rest = Math.floor(rest / sizeOf(range));
    return `[${index}]${text}`;
  }, "");
}
