/** The system functions that are hardware or constants. */
import { indexBits } from "../../../netlist/bits.ts";
import { constExpr } from "../../../netlist/expr.ts";
import { zeros } from "../../../netlist/gates.ts";
import type { Expr } from "../../../netlist/types.ts";
import type { Node } from "../yosys/tree.ts";
import { apply, compareUnsigned, equal, mux, resize, TRUE } from "./bits.ts";
import { resolve } from "./places.ts";
import { type Range, sizeOf, type Type, Typedef, Variable, vector, WordArray } from "./symbols.ts";
import type { Typing } from "./unknowns.ts";

type Operands = Typing & { alone(node: Node): Expr };

const BOUNDS: Readonly<Record<string, (range: Range) => number>> = {
  $size: sizeOf,
  $left: ({ left }) => left,
  $right: ({ right }) => right,
  $low: ({ left, right }) => Math.min(left, right),
  $high: ({ left, right }) => Math.max(left, right),
};

/** The bits in all, and the ranges outermost first, of a type, a whole array or any expression. */
function measure(node: Node, operands: Operands): { bits: number; ranges: readonly Range[] } {
  const isBare = node.kind === "IDENTIFIER" && node.children.length === 0;
  const { meaning, members } = isBare ? resolve(node, operands) : { meaning: undefined, members: [] };
  if (meaning instanceof WordArray)
    return { bits: meaning.size * meaning.shape.width, ranges: [...meaning.ranges, ...meaning.shape.ranges] };
  const declared = meaning instanceof Variable && members.length === 0 ? meaning.shape : undefined;
  const shape =
    meaning instanceof Typedef ? meaning.get() : (declared ?? vector(operands.typeOf(node).width));
  return { bits: shape.width, ranges: shape.ranges };
}

function log2Ceiling(value: Expr): Expr {
  const { width } = value;
  const leading = apply("clz", indexBits(width + 1), apply("sub", width, value, constExpr(width, 1n)));
  return mux(
    equal(value, zeros(width)),
    zeros(32),
    apply("sub", 32, constExpr(32, BigInt(width)), resize(leading, 32)),
  );
}

export function systemFunction(node: Node, operands: Operands): Type & { readonly value: Expr } {
  const { name, children } = node;
  const integer = (value: Expr): Type & { value: Expr } => ({
    width: 32,
    signed: true,
    value: resize(value, 32),
  });
  const count = (): Expr => {
    const value = operands.alone(children[0]);
    return apply("popcount", indexBits(value.width + 1), value);
  };
  if (children.length === 1) {
    if (name === "$clog2") return integer(log2Ceiling(operands.alone(children[0])));
    if (name === "$bits") return integer(constExpr(32, BigInt(measure(children[0], operands).bits)));
    if (name === "$countones") return integer(count());
    if (name === "$onehot") return { width: 1, signed: false, value: equal(count(), TRUE) };
    if (name === "$onehot0") return { width: 1, signed: false, value: compareUnsigned("ule", count(), TRUE) };
  }
  if (Object.hasOwn(BOUNDS, name) && children.length > 0) {
    const range = measure(children[0], operands).ranges[children[1] ? operands.integer(children[1]) - 1 : 0];
    if (range) return integer(constExpr(32, BigInt(BOUNDS[name](range))));
  }
  if (
    /^\$(u?random|time|stime|realtime|f[a-z]+|(test|value)\$plusargs|isunknown)/.test(name) &&
    name !== "$floor"
  )
    operands.names.refuse(`${name} is not hardware`, node);
  return operands.names.refuse(`the compiled engine has no exact rule for ${name}`, node, "construct");
}
