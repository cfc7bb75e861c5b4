import { withNotes } from "../netlist/chip-edge.ts";
import { constExpr, readExpr, sliceExpr } from "../netlist/expr.ts";
import { type Literal, probeOf } from "../netlist/probe.ts";
import type { Memory as MemoryNode, Write } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { packed, unpack } from "./combine.ts";
import { when } from "./control.ts";
import { checkOptions, type Faults, packedValue } from "./declarations.ts";
import { recordClocked } from "./driven.ts";
import { describe, operand, sizedOperand } from "./operand.ts";
import { here, withOrigin } from "./origin.ts";
import { activeRecorder, fail, report, warn } from "./recorder.ts";
import { Bundle, type EnumShape, type Leaf, layoutOf, type Shape, widthOf } from "./shape.ts";
import type { LiteralOf, Shaped, SignalOf, SourceOf, ValueOf } from "./shaped-types.ts";
import { type Operand, Signal } from "./signal.ts";
import { optionFault, startFieldFault } from "./warnings/names.ts";
import type { Value } from "./widths.ts";
import { addressOf, type Contents, declareWords } from "./words.ts";
import { readThroughWrites } from "./write-through.ts";

export interface MemoryOptions<Word = Literal> {
  /** Power-on contents. Words without one start at 0, or at X where X is carried. */
  readonly init?: Contents<Word>;
  /**
   * What a read gives while the same word is being written: the `"old"` contents (the default), or the
   * `"new"` ones that the coming edge will store.
   */
  readonly readDuringWrite?: "old" | "new";
  /**
   * What a register that only takes this memory's words, and has no `init`, holds on a chip before its first read:
   * `"zero"` (the default), or `"undefined"`, which saves a gate for each bit on some FPGAs. Simulation is the same.
   */
  readonly initialRead?: "zero" | "undefined";
}

/** A RAM or ROM. It has no reset, and its words stay out of waves. */
export class Memory<W extends number = number> {
  /** @internal */
  readonly node: MemoryNode;
  readonly #writeThrough: boolean;

  /** @internal */
  constructor(node: MemoryNode, writeThrough = false) {
    this.node = node;
    this.#writeThrough = writeThrough;
  }

  /** The number of words. */
  get depth(): number {
    return this.node.depth;
  }

  /** The number of bits in a word. */
  get width(): number {
    return this.node.width;
  }

  /** The word at an address, at once; put the result in a register for a synchronous port. Past the end it gives 0. */
  read(address: Operand<number>): Signal<W> {
    const stored = readExpr(this.node, addressOf(this.node, address));
    const recorder = activeRecorder();
    return new Signal(this.#writeThrough && recorder ? readThroughWrites(stored, here(), recorder) : stored);
  }

  /**
   * Stores on the clock edge; past the end it does nothing. Each bit of `byteEnable` guards an equal
   * share of the word, bit 0 the lowest.
   */
  write(address: Operand<number>, data: Operand<W>, options: { readonly byteEnable?: Signal } = {}): void {
    const target = this.node;
    const origin = here();
    const value = operand(data, target.width, () => `the data for ${pathOf(target)}`);
    const whole: Write = {
      kind: "write",
      target,
      address: addressOf(target, address),
      low: 0,
      value,
      origin,
    };
    const fault = optionFault("write()", options, ["byteEnable"]);
    if (fault) warn("unknown option", () => fault, origin);
    if (options.byteEnable === undefined) {
      recordClocked(whole, "write()");
      return;
    }
    const enable = sizedOperand(options.byteEnable, () => `the byte enable of ${pathOf(target)}`);
    const lane = target.width / enable.width;
    if (!Number.isInteger(lane)) {
      const bits = `the ${enable.width} bits of ${describe(enable)}`;
      report(
        "width mismatch",
        () => `the ${target.width} bits of ${pathOf(target)} cannot be shared equally among ${bits}`,
      );
      return;
    }
    withOrigin(origin, () => {
      for (const [i, enabled] of new Signal(enable).bits().entries()) {
        when(enabled, () =>
          recordClocked({ ...whole, low: i * lane, value: sliceExpr(value, i * lane, lane) }, "write()"),
        );
      }
    });
  }

  /** In a testbench: the word at an address. */
  peek(address: number): Value<W> {
    return probeOf(this.node).getWord(this.node, address) as Value<W>;
  }

  /** In a testbench: stores words from `address` on, at once. */
  load(words: ArrayLike<Literal>, address = 0): void {
    const probe = probeOf(this.node);
    if (address + words.length > this.depth) {
      throw new RangeError(
        `${words.length} words from address ${address} do not fit in the ${this.depth} of ${pathOf(this.node)}`,
      );
    }
    for (let i = 0; i < words.length; i++) probe.setWord(this.node, address + i, words[i]);
  }
}

/** A RAM or ROM whose words have the shape `S`. A bundle or an array is stored packed, so it is one RAM in Verilog too. */
export interface MemoryOf<S extends Shape> {
  /** The number of words. */
  readonly depth: number;
  /** The number of bits in a word. */
  readonly width: number;
  /** The word at an address, at once; put the result in a register for a synchronous port. Past the end it gives 0. */
  read(address: Operand<number>): SignalOf<S> & Shaped<S>;
  /** Stores a whole word on the clock edge, or with `byteEnable` equal shares of its packed bits. Past the end it does nothing. */
  write(address: Operand<number>, data: SourceOf<S> | 0, options?: { readonly byteEnable?: Signal }): void;
  /** In a testbench: the word at an address. */
  peek(address: number): ValueOf<S>;
  /** In a testbench: stores words from `address` on, at once. Fields that are left out are 0. */
  load(words: ArrayLike<LiteralOf<S>>, address?: number): void;
}

function unpackedValue(shape: Shape, word: bigint): unknown {
  const { value } = unpack(shape, new Signal(constExpr(widthOf(shape), word))) as { value: unknown };
  return value;
}

/** Packs on the way in, and unpacks on the way out. Its types are those of `MemoryOf`. */
class PackedMemory extends Memory {
  readonly #shape: Bundle;

  constructor(node: MemoryNode, writeThrough: boolean, shape: Bundle) {
    super(node, writeThrough);
    this.#shape = shape;
  }

  override read(address: Operand<number>): never {
    return unpack(this.#shape, super.read(address)) as never;
  }

  override write(address: Operand<number>, data: unknown, options?: { readonly byteEnable?: Signal }): void {
    super.write(address, new Signal(packed(this.#shape, data, `the data for ${pathOf(this.node)}`)), options);
  }

  override peek(address: number): unknown {
    return unpackedValue(this.#shape, BigInt(super.peek(address)));
  }

  override load(words: ArrayLike<unknown>, address = 0): void {
    const [layout, faults] = [layoutOf(this.#shape), [] as Faults];
    const numbers = Array.from(words, (word, i) => {
      const number = packedValue(word, layout, faults);
      const fault =
        faults[0]?.message.replace("reset or initial value: ", "") ?? startFieldFault(this.#shape, word);
      if (fault) throw new RangeError(`word ${address + i} of ${pathOf(this.node)}: ${fault}`);
      return number;
    });
    super.load(numbers, address);
  }
}

/** `depth` words of one width or shape. An address is `indexBits(depth)` bits wide. */
export function memory<W extends number>(
  depth: number,
  width: W | EnumShape<W>,
  options?: MemoryOptions,
): Memory<W>;
export function memory<S extends Shape>(
  depth: number,
  shape: S,
  options?: MemoryOptions<NoInfer<LiteralOf<S>>>,
): MemoryOf<S>;
export function memory(depth: number, shape: Shape, options: MemoryOptions<unknown> = {}): unknown {
  const { init, readDuringWrite = "old", initialRead = "zero" } = options;
  if (readDuringWrite !== "old" && readDuringWrite !== "new") {
    fail("bad value", `readDuringWrite is "old" or "new", not ${JSON.stringify(readDuringWrite)}`);
  }
  if (initialRead !== "zero" && initialRead !== "undefined")
    fail("bad value", `initialRead is "zero" or "undefined", not ${JSON.stringify(initialRead)}`);
  const layout = shape instanceof Bundle ? layoutOf(shape) : undefined;
  const word = layout ? widthOf(shape) : (shape as Leaf["shape"]);
  const node = declareWords(word, [], { kind: "ram", depth, init, origin: here(), layout });
  checkOptions("memory()", shape, options, ["init", "readDuringWrite", "initialRead"], node.origin);
  if (initialRead === "undefined") withNotes(node, { hasUndefinedInitialRead: true });
  const writeThrough = readDuringWrite === "new";
  return shape instanceof Bundle
    ? new PackedMemory(node, writeThrough, shape)
    : new Memory(node, writeThrough);
}
