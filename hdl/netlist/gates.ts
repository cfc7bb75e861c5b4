/** Plain gates on operands of one width, for the passes that add logic to a netlist. They fold nothing. */
import { constExpr, operation } from "./expr.ts";
import type { Expr } from "./types.ts";

export const zeros = (width: number): Expr => constExpr(width, 0n);
export const ones = (width: number): Expr => constExpr(width, -1n);
export const not = (a: Expr): Expr => operation("not", a.width, a);
export const and = (a: Expr, b: Expr): Expr => operation("and", a.width, a, b);
export const or = (a: Expr, b: Expr): Expr => operation("or", a.width, a, b);
export const xor = (a: Expr, b: Expr): Expr => operation("xor", a.width, a, b);
export const mux = (test: Expr, a: Expr, b: Expr): Expr => operation("mux", a.width, test, a, b);
