import { readExpr, sliceExpr } from "../netlist/expr.ts";
import { type Literal, probeOf } from "../netlist/probe.ts";
import type { Memory as MemoryNode, Write } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import { when } from "./control.ts";
import { checkOptions } from "./declarations.ts";
import { recordClocked } from "./driven.ts";
import { describe, operand, sizedOperand } from "./operand.ts";
import { here, withOrigin } from "./origin.ts";
import { activeRecorder, fail, report, warn } from "./recorder.ts";
import { type Operand, Signal } from "./signal.ts";
import { optionFault } from "./warnings/names.ts";
import type { Value } from "./widths.ts";
import { addressOf, type Contents, declareWords } from "./words.ts";
import { readThroughWrites } from "./write-through.ts";

export interface MemoryOptions {
  /** Power-on contents. Words without one start at 0, or at X where X is carried. */
  readonly init?: Contents<Literal>;
  /**
   * What a read gives while the same word is being written: the `"old"` contents (the default), or the
   * `"new"` ones that the coming edge will store.
   */
  readonly readDuringWrite?: "old" | "new";
}

/** A RAM or ROM. It has no reset, and its words stay out of waves. */
export class Memory<W extends number = number> {
  /** @internal */
  readonly node: MemoryNode;
  readonly #writeThrough: boolean;

  /** @internal */
  constructor(depth: number, width: W, options: MemoryOptions) {
    const { init, readDuringWrite = "old" } = options;
    if (readDuringWrite !== "old" && readDuringWrite !== "new") {
      fail("bad value", `readDuringWrite is "old" or "new", not ${JSON.stringify(readDuringWrite)}`);
    }
    this.node = declareWords(width, [], { kind: "ram", depth, init, origin: here() });
    checkOptions("memory()", width, options, ["init", "readDuringWrite"], this.node.origin);
    this.#writeThrough = readDuringWrite === "new";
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

/** `depth` words of `width` bits. An address is `indexBits(depth)` bits wide. */
export function memory<W extends number>(depth: number, width: W, options: MemoryOptions = {}): Memory<W> {
  return new Memory(depth, width, options);
}
