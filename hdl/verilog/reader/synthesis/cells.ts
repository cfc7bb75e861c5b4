/** Yosys's combinational cells as expressions. */
import { constExpr, operation, sliceExpr } from "../../../netlist/expr.ts";
import type { Expr, Operator } from "../../../netlist/types.ts";
import { any, mux, not, power, resize } from "../elaborate/bits.ts";
import { type Bit, type Cell, flag } from "./json.ts";

const SAME_WIDTH = new Map<string, Operator>(
  (["and", "or", "xor", "add", "sub", "mul"] as const).map((op) => [`$${op}`, op]),
);

const zero = ({ width }: Expr): Expr => constExpr(width, 0n);
const apply = (op: Operator, a: Expr, b: Expr): Expr => operation(op, a.width, a, b);
const sign = (value: Expr): Expr => sliceExpr(value, value.width - 1, 1);
const negate = (value: Expr): Expr => apply("sub", zero(value), value);

/** The cell's output, to be cut or zero-extended to its width; nothing for a cell of another kind. */
export function cellValue(cell: Cell, read: (bits: readonly Bit[]) => Expr): Expr | undefined {
  const { A = [], B = [], S = [], Y = [] } = cell.connections;
  const [a, b] = [read(A), read(B)];
  const [aSigned, bSigned] = [flag(cell, "A_SIGNED"), flag(cell, "B_SIGNED")];
  const signed = aSigned && bSigned;
  const width = Y.length;
  const widest = Math.max(a.width, b.width, width);
  const both = (op: Operator, at: number, result = at): Expr =>
    operation(op, result, resize(a, at, signed), resize(b, at, signed));
  const compare = (op: Operator): Expr => both(op, Math.max(a.width, b.width), 1);
  const extended = (): Expr => resize(a, Math.max(a.width, width), aSigned);
  /** Whether division toward zero and toward minus infinity differ. */
  const roundsUp = (): Expr =>
    signed ? apply("and", any(both("srem", widest)), apply("xor", sign(a), sign(b))) : constExpr(1, 0n);
  const quotient = (): Expr => both(signed ? "sdiv" : "udiv", widest);
  const remainder = (): Expr => both(signed ? "srem" : "urem", widest);

  const sameWidth = SAME_WIDTH.get(cell.type);
  if (sameWidth) return both(sameWidth, width);
  switch (cell.type) {
    case "$pos":
    case "$buf":
      return resize(a, width, aSigned);
    case "$not":
      return not(resize(a, width, aSigned));
    case "$neg":
      return negate(resize(a, width, aSigned));
    case "$xnor":
      return not(both("xor", width));
    case "$div":
      return quotient();
    case "$mod":
      return remainder();
    case "$divfloor":
      return apply("sub", quotient(), resize(roundsUp(), widest));
    case "$modfloor":
      return mux(roundsUp(), apply("add", remainder(), resize(b, widest, signed)), remainder());
    case "$pow":
      return power(extended(), b, aSigned, bSigned);
    case "$eq":
    case "$eqx":
      // Nothing is x here, so `=== 'x` never holds.
      return [...A, ...B].includes("x") ? constExpr(1, 0n) : compare("eq");
    case "$ne":
    case "$nex":
      return [...A, ...B].includes("x") ? constExpr(1, 1n) : compare("ne");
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
      return operation("eq", 1, a, constExpr(a.width, -1n));
    case "$reduce_xor":
      return operation("parity", 1, a);
    case "$reduce_xnor":
      return not(operation("parity", 1, a));
    case "$logic_not":
      return a.width === 1 ? not(a) : operation("eq", 1, a, zero(a));
    case "$logic_and":
      return apply("and", any(a), any(b));
    case "$logic_or":
      return apply("or", any(a), any(b));
    case "$shl":
    case "$sshl":
      return apply("shl", extended(), b);
    case "$shr":
      return apply("shr", extended(), b);
    case "$sshr":
      return apply(aSigned ? "sar" : "shr", extended(), b);
    case "$shift":
    case "$shiftx": {
      const right = apply("shr", extended(), b);
      return bSigned && B.at(-1) !== "0" ? mux(sign(b), apply("shl", extended(), negate(b)), right) : right;
    }
    case "$bwmux":
      return apply("or", apply("and", b, read(S)), apply("and", a, not(read(S))));
    case "$bmux": {
      const options = Array.from({ length: A.length / width }, (_, i) =>
        read(A.slice(i * width, (i + 1) * width)),
      );
      return { op: "select", width, args: [read(S), ...options] };
    }
    case "$demux":
      return apply(
        "shl",
        resize(a, width),
        apply("mul", resize(read(S), 32), constExpr(32, BigInt(a.width))),
      );
    default:
      return undefined;
  }
}
