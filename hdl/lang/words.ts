/** What register arrays and memories have in common: their declaration and their addresses. */
import { indexBits } from "../netlist/bits.ts";
import { constExpr } from "../netlist/expr.ts";
import { LIMITS } from "../netlist/limits.ts";
import { packedWords, repeatedWord } from "../netlist/packed-words.ts";
import type { Expr, Memory, Origin, Scope, Words } from "../netlist/types.ts";
import { pathOf } from "../netlist/walk.ts";
import {
  declarationFaults,
  type Faults,
  leafShape,
  packedValue,
  resetValues,
  startValue,
} from "./declarations.ts";
import { describeValue, operand } from "./operand.ts";
import { activeRecorder, grow, report } from "./recorder.ts";
import type { EnumShape, Leaf } from "./shape.ts";

/** One value for every word, a list from word 0 on, or a function of the index. */
export type Contents<V> = V | ArrayLike<V> | ((index: number) => V);

interface WordsOptions {
  readonly kind: Memory["kind"];
  readonly depth: number;
  readonly origin: Origin;
  readonly reset?: unknown;
  readonly init?: unknown;
  /** Set if a word is a packed bundle or array. */
  readonly layout?: readonly Leaf[];
}

function checkedDepth({ kind, depth }: WordsOptions, width: number, faults: Faults): number {
  const limit =
    kind === "ram"
      ? Math.min(LIMITS.memoryWords, Math.floor(LIMITS.stateBits / width))
      : LIMITS.registerArrayWords;
  if (!Number.isInteger(depth) || depth < 1) {
    faults.push({
      kind: "bad value",
      message: `the number of words is a whole number from 1 up, not ${describeValue(depth)}`,
    });
  } else if (depth > limit) {
    const bound = kind === "ram" && limit < LIMITS.memoryWords ? `${LIMITS.stateBits} bits` : limit;
    faults.push({ kind: "limit", message: `${depth} words is over the limit of ${bound}` });
  } else {
    return depth;
  }
  return 1;
}

export function declareWords(
  leaf: number | EnumShape,
  path: readonly string[],
  options: WordsOptions,
): Memory {
  const faults: Faults = [];
  const { width, members } = leafShape(leaf, faults);
  const depth = checkedDepth(options, width, faults);
  const { layout } = options;
  const wordOf = (given: unknown): bigint =>
    layout ? packedValue(given, layout, faults) : startValue(given, path, width, faults);
  const words = (contents: unknown, padded: boolean): Words => {
    const list =
      Array.isArray(contents) || ArrayBuffer.isView(contents) ? (contents as ArrayLike<unknown>) : undefined;
    if (!list && typeof contents !== "function") return repeatedWord(depth, wordOf(contents));
    if (list && list.length > depth) {
      faults.push({ kind: "bad value", message: `${list.length} values are given for ${depth} words` });
    }
    const given = Math.min(depth, list?.length ?? depth);
    const plainBelow = path.length === 0 && !layout ? 2 ** Math.min(width, 53) : 0;
    return packedWords(padded ? depth : given, width, (index) => {
      if (index >= given) return 0;
      const word = list ? list[index] : (contents as (index: number) => unknown)(index);
      // Most words are plain, and a large memory has too many to make a bigint of each.
      const isPlain = typeof word === "number" && Number.isInteger(word) && word >= 0 && word < plainBelow;
      return isPlain ? word : wordOf(word);
    });
  };
  const reset = options.reset === undefined ? undefined : words(options.reset, true);
  const initial = options.init === undefined ? (reset ?? []) : words(options.init, false);
  const { kind, origin } = options;
  const scope = undefined as unknown as Scope;
  const memory: Memory = { name: "", scope, anonymous: true, width, members, depth, kind, initial, origin };
  if (reset) resetValues.set(memory, reset);
  if (faults.length > 0) declarationFaults.set(memory, faults);
  grow();
  activeRecorder()?.locals.push(memory);
  return memory;
}

/** An address is exactly as wide as the depth needs. */
export function addressOf(memory: Memory, index: unknown): Expr {
  const width = indexBits(memory.depth);
  if (declarationFaults.has(memory)) return constExpr(width, 0n);
  if ((typeof index === "number" || typeof index === "bigint") && (index < 0 || index >= memory.depth)) {
    report("bad value", () => `${pathOf(memory)} has words 0 to ${memory.depth - 1}, and no word ${index}`);
    return constExpr(width, 0n);
  }
  return operand(index, width, () => `an index into ${pathOf(memory)}`);
}
