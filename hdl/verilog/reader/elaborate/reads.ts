/** Reads the bits of a place. Those that are out of range are 0. */
import { indexBits } from "../../../netlist/bits.ts";
import { constExpr } from "../../../netlist/expr.ts";
import type { Expr } from "../../../netlist/types.ts";
import type { Node } from "../yosys/tree.ts";
import { cat, isZero, mux, unknown, withUnknown } from "./bits.ts";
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
    return withUnknown(known, target.x, { origin: names.originOf(node) });
  }
  const word = place.word as Offset;
  if ("memory" in target.storage) return reader.readWord(target, word, node);
  const index = bitsOf(word, indexBits(target.size));
  return { op: "select", width: target.shape.width, args: [index, ...target.storage.words.map(all)] };
}

export function readPlace(place: Place, reader: Reader, node: Node, names: Names): Expr {
  const { inside, low } = place;
  const { width } = place.shape;
  const outside = (count = width): Expr => unknown(count, names.originOf(node));
  const guarded = (value: Expr): Expr => (inside.op === "const" ? value : mux(inside, value, outside()));
  if (isZero(inside)) return outside();
  const variable = variableAt(place);
  if (!variable || !isFixed(low)) {
    const whole = container(place, reader, node, names);
    const isPartlyOutside = width > 1 && (low.min < 0n || low.max + BigInt(width) > whole.width);
    const bits = isPartlyOutside
      ? extract(cat([outside(), whole, outside()]), sum(low, fixed(width)), width)
      : extract(whole, low, width);
    const overlaps = isBelow(sum(low, fixed(width - 1)), whole.width + width - 1);
    return guarded(mux(overlaps, bits, outside()));
  }
  // Only these bits count as read, which matters to latches and to sensitivity lists.
  const part = clipped(low.min, width, variable.shape.width);
  if (!part) return outside();
  const bits = reader.read(variable, part.low, part.width, node);
  const beyond = (count: number): Expr[] => (count > 0 ? [outside(count)] : []);
  return guarded(cat([...beyond(width - part.skip - part.width), bits, ...beyond(part.skip)]));
}
