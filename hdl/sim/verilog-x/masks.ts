/**
 * Each value that can be X gets a mask, with a 1 for each bit that is. The value itself is worked out as always, from
 * state that starts at 0. That is one of the values that the X stands for, so its known bits are Verilog's.
 */

import { constExpr, operation, sliceExpr } from "../../netlist/expr.ts";
import { and, not, xor, zeros } from "../../netlist/gates.ts";
import type { Expr, Memory, Net, Operation } from "../../netlist/types.ts";
import { postorder } from "../../netlist/walk.ts";
import { mayDivideByZero, type Reach } from "./reach.ts";

/** None stands for a mask of 0. */
export type Mask = Expr | undefined;

export const isZero = (a: Expr): Expr => operation("eq", 1, a, zeros(a.width));
const either = (a: Mask, b: Mask): Mask => (a && b ? operation("or", a.width, a, b) : (a ?? b));
const anyBit = (mask: Mask): Mask => mask && not(isZero(mask));
/** All X if `bit` is 1. */
const spread = (bit: Mask, width: number): Mask => (bit && width > 1 ? operation("sext", width, bit) : bit);

/** The mask of an operation, from its operands and theirs. */
function maskOf(expr: Operation, masks: readonly Mask[]): Mask {
  const { width, args } = expr;
  const [[a, b, c], [xa, xb, xc]] = [args, masks];
  const onMasks = (kept: (i: number) => boolean): Mask =>
    masks.some((mask, i) => mask && !kept(i))
      ? operation(expr.op, width, ...args.map((arg, i) => (kept(i) ? arg : (masks[i] ?? zeros(arg.width)))))
      : undefined;
  switch (expr.op) {
    case "not":
    case "xor":
      return either(xa, xb);
    case "and":
    case "or": {
      // Of two drivers of a bus, one that is z gives way.
      if (expr.resolves) return xa && xb && and(xa, xb);
      const isOpen = (value: Expr, mask: Mask): Expr =>
        either(expr.op === "and" ? value : not(value), mask) as Expr;
      return either(xa && and(xa, isOpen(b, xb)), xb && and(xb, isOpen(a, undefined)));
    }
    case "cat":
    case "sext":
      return onMasks(() => false);
    case "eq":
    case "ne": {
      const unknown = either(xa, xb);
      return unknown && and(not(isZero(unknown)), isZero(and(xor(a, b), not(unknown))));
    }
    case "shl":
    case "shr":
    case "sar":
      return either(
        onMasks((i) => i === 1),
        spread(anyBit(xb), width),
      );
    case "mux":
      return either(
        onMasks((i) => i === 0),
        xa && and(spread(xa, width) as Expr, either(xor(b, c), either(xb, xc)) as Expr),
      );
    case "select":
      return either(
        onMasks((i) => i === 0),
        spread(anyBit(xa), width),
      );
    default:
      return spread(masks.map(anyBit).reduce(either, mayDivideByZero(expr) ? isZero(b) : undefined), width);
  }
}

export class Masks {
  readonly nets = new Map<Net, Net>();
  /** These have a 1 for each bit that is known, so that untouched storage stands for X. */
  readonly memories = new Map<Memory, Memory>();
  readonly #values = new Map<Expr, Expr>();
  readonly #masks = new Map<Expr, Mask>();

  constructor(private readonly reach: Reach) {}

  /** The expression, with the branches inside it going as in Verilog. */
  valueOf(root: Expr): Expr {
    postorder(
      [root],
      (expr) => this.#values.has(expr),
      (expr) => this.#add(expr),
    );
    return this.#values.get(root) as Expr;
  }

  of(expr: Expr): Mask {
    this.valueOf(expr);
    return this.#masks.get(expr);
  }

  /** The value, with `level` in the place of each X. */
  decided(expr: Expr, level: 0 | 1 = 0): Expr {
    const [value, mask] = [this.valueOf(expr), this.of(expr)];
    return mask && !level ? and(value, not(mask)) : (either(value, mask) as Expr);
  }

  #add(expr: Expr): void {
    const args = expr.args.map((arg) => this.#values.get(arg) as Expr);
    const masks = expr.args.map((arg) => this.#masks.get(arg));
    if ("ifUnknown" in expr) [args[0], masks[0]] = [this.decided(expr.args[0], expr.ifUnknown), undefined];
    let value = args.some((arg, i) => arg !== expr.args[i]) ? ({ ...expr, args } as Expr) : expr;
    if ("isIdentity" in expr && masks.some(Boolean)) {
      const [first, second] = masks.map((mask) => mask ?? zeros(args[0].width));
      value = and(isZero(xor(first, second)), isZero(and(xor(args[0], args[1]), not(first))));
    }
    this.#values.set(expr, value);
    if (this.reach.has(expr)) this.#masks.set(expr, this.#maskOf(value, masks));
  }

  #maskOf(value: Expr, masks: readonly Mask[]): Mask {
    if (value.op === "net") return this.nets.get(value);
    if (value.op === "const") return constExpr(value.width, value.unknown?.mask ?? 0n);
    if (value.op === "slice") return masks[0] && sliceExpr(masks[0], value.low, value.width);
    if (value.op !== "read") return maskOf(value, masks);
    const memory = this.memories.get(value.memory);
    return either(memory && not({ ...value, memory }), spread(anyBit(masks[0]), value.width));
  }
}
