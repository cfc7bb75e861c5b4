/** Reads the bits of a place. Those that are out of range are 0. */
import { indexBits } from "../../../netlist/bits.ts";
import { constExpr } from "../../../netlist/expr.ts";
import type { Expr } from "../../../netlist/types.ts";
import type { Node } from "../yosys/tree.ts";
import { cat, isZero, mux, resize, unknown, zeros } from "./bits.ts";
import { bitsOf, extract, fixed, isBelow, isFixed, type Offset, sum } from "./offsets.ts";
import { clipped, type Place, variableAt } from "./places.ts";
import { type Names, Variable, WordArray } from "./symbols.ts";

export interface Reader {
  read(variable: Variable, low: number, width: number, node: Node): Expr;
  /** Reads a word of an array that is a memory. */
  readWord(array: WordArray, word: Offset, node: Node): Expr;
}

/** The whole variable, word or parameter that the place is in. */
function container(place: Place, reader: Reader, node: Node, names: Names): Expr {
  const target = variableAt(place) ?? place.target;
  const all = (variable: Variable): Expr => reader.read(variable, 0, variable.shape.width, node);
  if (target instanceof Variable) return all(target);
  if (!(target instanceof WordArray)) {
    const known = constExpr(target.shape.width, target.value);
    if (!target.x) return known;
    return {
      ...known,
      unknown: { mask: target.x, what: `the x in ${node.name}`, origin: names.originOf(node) },
    };
  }
  const word = place.word as Offset;
  if ("memory" in target.storage) return reader.readWord(target, word, node);
  const index = bitsOf(word, indexBits(target.size));
  return { op: "select", width: target.shape.width, args: [index, ...target.storage.words.map(all)] };
}

export function readPlace(place: Place, reader: Reader, node: Node, names: Names): Expr {
  const { inside, low } = place;
  const { width } = place.shape;
  const outside = (): Expr => unknown(width, `a read outside ${node.name}`, names.originOf(node));
  const guarded = (value: Expr): Expr => (inside.op === "const" ? value : mux(inside, value, outside()));
  if (isZero(inside)) return outside();
  const variable = variableAt(place);
  if (!variable || !isFixed(low)) {
    const whole = container(place, reader, node, names);
    const bits = extract(whole, low, width);
    const overlaps = isBelow(sum(low, fixed(width - 1)), whole.width + width - 1);
    return guarded(mux(overlaps, bits, outside()));
  }
  // Only these bits count as read, which matters to latches and to sensitivity lists.
  const part = clipped(low.min, width, variable.shape.width);
  if (!part) return outside();
  const bits = reader.read(variable, part.low, part.width, node);
  return guarded(resize(part.skip > 0 ? cat([bits, zeros(part.skip)]) : bits, width));
}
