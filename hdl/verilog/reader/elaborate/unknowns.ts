/** Follows the x and z of literals through the operators that only move bits. In a value itself, both are 0. */
import { constExpr } from "../../../netlist/expr.ts";
import { zeros } from "../../../netlist/gates.ts";
import type { Expr } from "../../../netlist/types.ts";
import { has, type Node } from "../yosys/tree.ts";
import { cat, isZero, mux, resize, same } from "./bits.ts";
import { extract } from "./offsets.ts";
import { type Indices, placeOf, variableAt } from "./places.ts";
import type { Type, Variable } from "./symbols.ts";

/** The part of the evaluator that this needs. */
export interface Typing extends Indices {
  typeOf(node: Node): Type;
  truth(node: Node): Expr;
}

const values = new WeakMap<Node, bigint>();

/** A 1 wherever a literal, extended to `type`, has one of the `wanted` digits. `?` is z. */
export function digitsAs(node: Node, type: Type, wanted: string): bigint {
  const { bits } = node;
  const isWanted = (digit: string): boolean => wanted.includes(digit === "?" ? "z" : digit);
  const mask =
    (wanted === "1" ? values.get(node) : undefined) ??
    BigInt(`0b${Array.from(bits, (digit) => Number(isWanted(digit))).join("")}`);
  if (wanted === "1") values.set(node, mask);
  // `'1` and `'bz` fill any width.
  const fills = has(node, "unsized") && (bits.length === 1 || !"01".includes(bits[0]));
  return BigInt.asUintN(type.width, type.signed || fills ? BigInt.asIntN(bits.length, mask) : mask);
}

/** A 1 for each bit of the value that is one of `wanted`. `ofVariable` gives the same for a variable. */
export function unknownBits(
  node: Node,
  type: Type,
  wanted: "x" | "z" | "xz",
  typing: Typing,
  ofVariable?: (variable: Variable) => Expr,
): Expr {
  const [a, b, c] = node.children;
  const under = (child: Node, at: Type): Expr => unknownBits(child, at, wanted, typing, ofVariable);
  const alone = (child: Node): Expr[] => {
    const own = typing.typeOf(child);
    return own.width > 0 ? [under(child, own)] : [];
  };
  const fitted = (parts: readonly Expr[]): Expr =>
    parts.every(isZero) ? zeros(type.width) : resize(cat(parts), type.width, type.signed);
  switch (node.kind) {
    case "CONSTANT":
      return constExpr(type.width, /[^01]/.test(node.bits) ? digitsAs(node, type, wanted) : 0n);
    case "IDENTIFIER":
    case "PREFIX": {
      const place = placeOf(node, typing);
      const { target, low, shape } = place;
      const variable = variableAt(place);
      let bits = variable && ofVariable?.(variable);
      if ("x" in target)
        bits = constExpr(
          target.shape.width,
          (wanted === "z" ? 0n : target.x) | (wanted === "x" ? 0n : target.z),
        );
      return fitted(bits && !isZero(bits) ? [extract(bits, low, shape.width)] : []);
    }
    case "CONCAT":
      return fitted(node.children.toReversed().flatMap(alone));
    case "REPLICATE":
      return fitted(new Array<Expr[]>(typing.integer(a)).fill(alone(b)).flat());
    case "TO_SIGNED":
    case "TO_UNSIGNED":
      return fitted(alone(a));
    case "TERNARY": {
      const condition = typing.truth(a);
      if (condition.op === "const") return under(condition.value ? b : c, type);
      const [first, second] = [under(b, type), under(c, type)];
      return same(first, second) ? first : mux(condition, first, second);
    }
    default:
      return zeros(type.width);
  }
}
