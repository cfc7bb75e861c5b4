/** Yosys's combinational cells as expressions. */
import { catExpr, constExpr, operation, sliceExpr } from "../../netlist/expr.ts";
import type { Expr, Operator } from "../../netlist/types.ts";
import { type Bit, binary, type Cell } from "./yosys.ts";

const SAME_WIDTH: Record<string, Operator> = {
  $and: "and",
  $or: "or",
  $xor: "xor",
  $add: "add",
  $sub: "sub",
  $mul: "mul",
};

export function resize(value: Expr, width: number, signed = false): Expr {
  if (width <= value.width) return sliceExpr(value, 0, width);
  return signed ? operation("sext", width, value) : catExpr([constExpr(width - value.width, 0n), value]);
}

export const not = (value: Expr): Expr => operation("not", value.width, value);
const negate = (value: Expr): Expr => operation("sub", value.width, constExpr(value.width, 0n), value);
const any = (value: Expr): Expr =>
  value.width === 1 ? value : operation("ne", 1, value, constExpr(value.width, 0n));

/** The cell's output, to be cut or zero-extended to its width; nothing for a cell of another kind. */
export function cellValue(
  { type, parameters, connections }: Cell,
  read: (bits: Bit[]) => Expr,
): Expr | undefined {
  const [a, b] = [connections.A, connections.B].map((bits) => read(bits ?? []));
  const [aSigned, bSigned] = [parameters.A_SIGNED, parameters.B_SIGNED].map(
    (flag) => binary(flag ?? "") > 0n,
  );
  const signed = aSigned && bSigned;
  const width = connections.Y.length;
  const widest = Math.max(a.width, b.width, width);
  const both = (op: Operator, at: number, result = at): Expr =>
    operation(op, result, resize(a, at, signed), resize(b, at, signed));
  const compare = (op: Operator): Expr => both(op, Math.max(a.width, b.width), 1);
  const shift = (op: Operator, amount = b): Expr => {
    const at = Math.max(a.width, width);
    return operation(op, at, resize(a, at, aSigned), amount);
  };
  if (type in SAME_WIDTH) return both(SAME_WIDTH[type], width);
  switch (type) {
    case "$pos":
      return resize(a, width, aSigned);
    case "$not":
      return not(resize(a, width, aSigned));
    case "$neg":
      return negate(resize(a, width, aSigned));
    case "$xnor":
      return not(both("xor", width));
    case "$div":
      return both(signed ? "sdiv" : "udiv", widest);
    case "$mod":
      return both(signed ? "srem" : "urem", widest);
    case "$eq":
    case "$eqx":
      return compare("eq");
    case "$ne":
    case "$nex":
      return compare("ne");
    case "$lt":
      return compare(signed ? "slt" : "ult");
    case "$le":
      return compare(signed ? "sle" : "ule");
    case "$gt":
      return not(compare(signed ? "sle" : "ule"));
    case "$ge":
      return not(compare(signed ? "slt" : "ult"));
    case "$reduce_or":
    case "$reduce_bool":
      return any(a);
    case "$reduce_and":
      return not(any(not(a)));
    case "$reduce_xor":
      return operation("parity", 1, a);
    case "$reduce_xnor":
      return not(operation("parity", 1, a));
    case "$logic_not":
      return not(any(a));
    case "$logic_and":
      return operation("and", 1, any(a), any(b));
    case "$logic_or":
      return operation("or", 1, any(a), any(b));
    case "$shl":
    case "$sshl":
      return shift("shl");
    case "$shr":
      return shift("shr");
    case "$sshr":
      return shift(aSigned ? "sar" : "shr");
    case "$shift":
    case "$shiftx": {
      const right = shift("shr");
      if (!bSigned) return right;
      return operation("mux", right.width, sliceExpr(b, b.width - 1, 1), shift("shl", negate(b)), right);
    }
    case "$mux":
      return operation("mux", width, read(connections.S), b, a);
    case "$pmux":
      return connections.S.reduce<Expr>(
        (rest, bit, i) =>
          operation("mux", width, read([bit]), read(connections.B.slice(i * width, (i + 1) * width)), rest),
        a,
      );
    default:
      return undefined;
  }
}
