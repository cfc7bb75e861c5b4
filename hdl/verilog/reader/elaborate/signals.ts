/** Gives declared variables and arrays their nets and memories. */
import { declarationFaults } from "../../../lang/declarations.ts";
import { Memory } from "../../../lang/memory.ts";
import { widthFault } from "../../../lang/operand.ts";
import { withOrigin } from "../../../lang/origin.ts";
import { fail } from "../../../lang/recorder.ts";
import { LIMITS } from "../../../netlist/limits.ts";
import type { Memory as MemoryNode, Net } from "../../../netlist/types.ts";
import { PADDED_WORDS } from "../draft.ts";
import type { Node } from "../yosys/tree.ts";
import { type Names, type Range, type Shape, sizeOf, Variable, WordArray } from "./symbols.ts";
import type { Usage } from "./usage.ts";

/** An array of up to this many words may be a register or a wire for each, as synthesis makes it. */
const SPLIT_WORDS = 256;

export class Signals {
  readonly variables: Variable[] = [];
  /** Each with the field that it is, if it is a memory. */
  readonly arrays = new Map<WordArray, Memory | undefined>();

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
      Object.assign(variable.enable, { initial: BigInt.asUintN(shape.width, -1n), isInitialised: true });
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
      this.arrays.set(array, undefined);
      return array;
    }
    const padding = lowest > 0 && lowest <= PADDED_WORDS ? lowest : 0;
    const field = withOrigin(origin, () => new Memory(padding + size, shape.width, {}));
    for (const { kind, message } of declarationFaults.get(field.node) ?? [])
      fail(kind, `${full}: ${message}`, origin);
    const contents: bigint[] = [];
    const memory = Object.assign(field.node, {
      name: names.draft.claim(full),
      scope: names.draft.scope,
      anonymous: false,
      initial: contents,
      verilogName: full,
      firstIndex: lowest - padding,
    } satisfies Partial<MemoryNode>);
    names.draft.scope.memories.push(memory);
    const array = new WordArray(full, shape, ranges, { memory, padding, contents });
    this.arrays.set(array, field);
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
    // A register has one driver, and a memory may have several.
    return (
      size <= SPLIT_WORDS && this.hasWordFields(name) && !(shared.has(name) && clockedAtSignal.has(name))
    );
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
