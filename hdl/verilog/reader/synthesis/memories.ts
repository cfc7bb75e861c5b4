/** A Verilog array, with its contents and its ports. */

import { fail } from "../../../lang/recorder.ts";
import { indexBits } from "../../../netlist/bits.ts";
import { constExpr, operation, readExpr, sliceExpr } from "../../../netlist/expr.ts";
import { mapAssignments } from "../../../netlist/rewrite.ts";
import type { Expr, Memory as MemoryNode, Net, Origin, Statement } from "../../../netlist/types.ts";
import { branch, type Draft, PADDED_WORDS, SHOWN_WORDS } from "../draft.ts";
import { resize } from "../elaborate/bits.ts";
import { binary, type Cell, constantOf, flag, type YosysMemory } from "./json.ts";
import type { Wiring } from "./wiring.ts";

const order = ({ parameters }: Cell): number => Number(binary(parameters.PORTID ?? parameters.PRIORITY));

export class ImportedMemory {
  readonly #node: MemoryNode;
  readonly #writes: readonly Cell[];
  /** The index in the source of word 0. */
  readonly #base: number;

  constructor(
    name: string,
    private readonly source: YosysMemory,
    cells: readonly Cell[],
    private readonly draft: Draft,
    private readonly wiring: Wiring,
    origin: Origin,
  ) {
    const ofType = (type: string): Cell[] =>
      cells.filter((cell) => cell.type.startsWith(type)).sort((a, b) => order(a) - order(b));
    const { width, size, start_offset: first } = source;
    this.#writes = ofType("$memwr");
    this.#base = first > 0 && first <= PADDED_WORDS ? 0 : first;
    const depth = first - this.#base + size;
    const { memory, faults } = draft.memory(name, { depth, width, firstIndex: this.#base, origin });
    for (const { kind, message } of faults) fail(kind, `${name}: ${message}`, origin);
    const edges = new Set(
      this.#writes.map((cell) => `${cell.connections.CLK} ${cell.parameters.CLK_POLARITY}`),
    );
    this.#node = Object.assign(memory, {
      anonymous: Boolean(source.hide_name),
      kind: size <= SHOWN_WORDS && edges.size === 1 ? "registers" : "ram",
      initial: this.#contents(ofType("$meminit"), depth),
    } satisfies Partial<MemoryNode>);
    draft.expose(memory);
  }

  read(cell: Cell, origin: Origin): Expr {
    const { address, inside } = this.#place(cell, origin);
    const word = readExpr(this.#node, address);
    return inside ? operation("mux", word.width, inside, word, constExpr(word.width, 0n)) : word;
  }

  /** To be called once all wires are driven: the muxes that make each enable become the branches round its write. */
  addWrites(originOf: (cell: Cell) => Origin): void {
    const { draft, wiring } = this;
    for (const cell of this.#writes) {
      const origin = originOf(cell);
      if (!flag(cell, "CLK_ENABLE"))
        fail(
          "inferred latch",
          `${this.#node.name} is written without a clock, and a latch cannot be simulated`,
          origin,
        );
      const [clock, enable] = ["CLK", "EN"].map((port) => wiring.read(cell.connections[port], origin));
      const { address, inside } = this.#place(cell, origin);
      const body = this.#guarded(enable, 0, origin, (low, width) => {
        const value = wiring.read(cell.connections.DATA.slice(low, low + width), origin);
        return { kind: "write", target: this.#node, address, low, value, origin };
      });
      const edge = draft.trigger(clock, flag(cell, "CLK_POLARITY"), origin);
      draft.clocked(edge, inside ? [branch(inside, body, [], origin)] : body, origin);
    }
  }

  /** Writes the bits from `low` up for which `mask` is 1. */
  #guarded(
    mask: Expr,
    low: number,
    origin: Origin,
    write: (low: number, width: number) => Statement,
    depth = 0,
  ): Statement[] {
    const inner = (part: Expr, at: number): Statement[] => this.#guarded(part, at, origin, write, depth + 1);
    if (mask.op === "const") {
      const digits = [...mask.value.toString(2)].reverse().join("");
      return [...digits.matchAll(/1+/g)].map((run) => write(low + run.index, run[0].length));
    }
    if (mask.op === "cat") {
      let at = low + mask.width;
      return mask.args.flatMap((part) => {
        at -= part.width;
        return inner(part, at);
      });
    }
    const [whole, from] = mask.op === "slice" ? [mask.args[0], mask.low] : [mask, 0];
    const muxes = whole.op === "net" && whole.anonymous && depth < 64 && this.draft.wires.get(whole as Net);
    if (muxes) return mapAssignments(muxes, ({ value }) => inner(sliceExpr(value, from, mask.width), low));
    if (mask.op === "sext" && mask.args[0].width === 1)
      return [branch(mask.args[0], [write(low, mask.width)], [], origin)];
    return Array.from({ length: mask.width }, (_, i) =>
      branch(sliceExpr(mask, i, 1), [write(low + i, 1)], [], origin),
    );
  }

  /** The word that a port names, and the test that it exists where the address alone does not settle that. */
  #place(cell: Cell, origin: Origin): { address: Expr; inside?: Expr } {
    const bits = cell.connections.ADDR;
    const given = this.wiring.read(bits.slice(0, bits.findLastIndex((bit) => bit !== "0") + 1), origin);
    const { size, start_offset: first } = this.source;
    const needed = indexBits(this.#node.depth);
    if (first === 0 && given.width <= needed) return { address: resize(given, needed) };
    // Only a negative first index makes addresses wrap round.
    const width = first < 0 ? bits.length : Math.max(given.width, indexBits(first + size + 1));
    const from = (start: number): Expr =>
      start === 0
        ? resize(given, width)
        : operation("sub", width, resize(given, width), constExpr(width, BigInt(start)));
    const inside =
      size < 2 ** width ? operation("ult", 1, from(first), constExpr(width, BigInt(size))) : undefined;
    return { address: resize(from(this.#base), needed), inside };
  }

  #contents(cells: readonly Cell[], depth: number): bigint[] {
    const { width } = this.source;
    const words: bigint[] = [];
    for (const { connections } of cells) {
      const { ADDR, DATA, EN } = connections;
      const mask = EN ? constantOf(EN) : -1n;
      let index = Number(BigInt.asIntN(32, constantOf(ADDR))) - this.#base;
      for (let low = 0; low < DATA.length && index < depth; low += width, index++) {
        if (index < 0) continue;
        while (words.length <= index) words.push(0n);
        words[index] = (words[index] & ~mask) | (constantOf(DATA.slice(low, low + width)) & mask);
      }
    }
    return words;
  }
}
