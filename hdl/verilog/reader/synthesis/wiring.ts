/** Yosys connects single bits. This joins them back into words. */
import { fail } from "../../../lang/recorder.ts";
import { catExpr, constExpr, operation, sliceExpr } from "../../../netlist/expr.ts";
import type { Expr, Origin } from "../../../netlist/types.ts";
import { type Bit, constantOf, type YosysModule } from "./json.ts";

/** Fewer copies of a top bit than this are as cheap to list as to extend. */
const SIGN_COPIES = 2;

export class Wiring {
  readonly #sources = new Map<Bit, { word: Expr; index: number }>();
  readonly #initial = new Map<Bit, string>();
  readonly #read = new Map<string, Expr>();

  constructor({ netnames }: YosysModule) {
    for (const { bits, attributes } of Object.values(netnames)) {
      if (attributes.init === undefined) continue;
      for (const [i, bit] of bits.entries()) {
        const digit = attributes.init.at(-1 - i);
        if (digit === "0" || digit === "1") this.#initial.set(bit, digit);
      }
    }
  }

  /** Says that `word` carries these bits. */
  provide(bits: readonly Bit[], word: Expr): void {
    for (const [index, bit] of bits.entries()) this.#sources.set(bit, { word, index });
  }

  /** The power-on value, if any of the bits has one. */
  initial(bits: readonly Bit[]): bigint | undefined {
    return bits.some((bit) => this.#initial.has(bit)) ? this.#constant(bits) : undefined;
  }

  /** The same bits are always the same expression. An x is 0, and so is a bit that nothing drives. */
  read(bits: readonly Bit[], origin: Origin): Expr {
    if (bits.includes("z")) fail("misuse", "a tri-state value (z) cannot be simulated", origin);
    const key = bits.join();
    const word = this.#read.get(key) ?? this.#join(bits);
    this.#read.set(key, word);
    return word;
  }

  #constant(bits: readonly Bit[]): bigint {
    return constantOf(bits.map((bit) => (typeof bit === "string" ? bit : (this.#initial.get(bit) ?? "0"))));
  }

  #join(bits: readonly Bit[]): Expr {
    const parts: Expr[] = [];
    for (let start = 0, end = 1; start < bits.length; start = end++) {
      const first = this.#sources.get(bits[start]);
      for (; end < bits.length; end++) {
        const next = this.#sources.get(bits[end]);
        if (next?.word !== first?.word || (first && next?.index !== first.index + end - start)) break;
      }
      if (!first) {
        parts.push(constExpr(end - start, this.#constant(bits.slice(start, end))));
        continue;
      }
      const run = sliceExpr(first.word, first.index, end - start);
      let copies = 0;
      while (bits[end + copies] === bits[end - 1]) copies++;
      if (copies >= SIGN_COPIES) end += copies;
      parts.push(end - start > run.width ? operation("sext", end - start, run) : run);
    }
    return parts.length > 0 ? catExpr(parts.reverse()) : constExpr(1, 0n);
  }
}
