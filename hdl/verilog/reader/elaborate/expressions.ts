import { constExpr } from "../../../netlist/expr.ts";
import { ones, zeros } from "../../../netlist/gates.ts";
import { LIMITS } from "../../../netlist/limits.ts";
import type { Assign, Expr, Operator } from "../../../netlist/types.ts";
import { has, type Node } from "../yosys/tree.ts";
import {
  and,
  any,
  apply,
  cat,
  compareUnsigned,
  equal,
  FALSE,
  identical,
  isOnes,
  isZero,
  mux,
  not,
  or,
  power,
  resize,
  shift,
  significant,
  TRUE,
  withUnknown,
} from "./bits.ts";
import { isFixed, type Offset, offsetOf } from "./offsets.ts";
import { checkWholeSelect, type Indices, placeOf } from "./places.ts";
import { type Reader, readPlace } from "./reads.ts";
import { isSampled, sampledType, sampledValue } from "./sampled.ts";
import type { Names, Type } from "./symbols.ts";
import { systemFunction } from "./system-functions.ts";
import { digitsAs, unknownBits } from "./unknowns.ts";
import { canGrow, mayOverflow, widens } from "./widening.ts";

/** What an expression needs from the block that it is in. */
export interface Machine extends Reader {
  /** In a clocked block: takes the loads of the registers behind `$past`. */
  readonly samples?: Assign[];
  resultType(call: Node, names: Names): Type;
  call(call: Node, names: Names): Expr;
}

const BIT: Type = { width: 1, signed: false };
const ARITHMETIC: Readonly<Record<string, Operator>> = { ADD: "add", SUB: "sub", MUL: "mul", BIT_XOR: "xor" };
const LIKE_OPERANDS = /^(ADD|SUB|MUL|DIV|MOD|POS|NEG|BIT_(NOT|AND|OR|XOR|XNOR))$/;
const COMPARISON = /^(LT|LE|GT|GE|EQX?|NEX?)$/;

export function widest(types: readonly Type[]): Type {
  return { width: Math.max(...types.map(({ width }) => width)), signed: types.every(({ signed }) => signed) };
}

export class Evaluator implements Indices {
  constructor(
    readonly machine: Machine,
    readonly names: Names,
    /** It works things out a second time, and so notes nothing. */
    private readonly quiet = false,
  ) {}

  typeOf(node: Node): Type {
    const { kind, children } = node;
    const [a, b, c] = children;
    if (kind === "CONSTANT") return { width: node.bits.length, signed: has(node, "signed") };
    if (kind === "IDENTIFIER" || kind === "PREFIX") return placeOf(node, this).shape;
    if (LIKE_OPERANDS.test(kind)) return widest(children.map((child) => this.typeOf(child)));
    if (/^(SHIFT_|POW$|SELFSZ$)/.test(kind)) return this.typeOf(a);
    if (/^(REDUCE_|LOGIC_)/.test(kind) || COMPARISON.test(kind)) return BIT;
    switch (kind) {
      case "TERNARY":
        return widest([this.typeOf(b), this.typeOf(c)]);
      case "CONCAT":
        return { width: children.reduce((sum, child) => sum + this.typeOf(child).width, 0), signed: false };
      case "REPLICATE":
        return { width: this.integer(a) * this.typeOf(b).width, signed: false };
      case "TO_SIGNED":
      case "TO_UNSIGNED":
        return { width: this.typeOf(a).width, signed: kind === "TO_SIGNED" };
      case "CAST_SIZE":
        return { width: this.integer(a), signed: this.typeOf(b).signed };
      case "FCALL":
        if (isSampled(node)) return sampledType(node, this);
        return node.name.startsWith("$")
          ? systemFunction(node, this)
          : this.machine.resultType(node, this.names);
      default:
        return this.names.unknown(node);
    }
  }

  /** Gives an expression's value at its own width, with no context to widen it. */
  alone(node: Node, compared = false): Expr {
    const type = this.typeOf(node);
    this.checkOverflow([node], type, compared);
    return this.value(node, type);
  }

  /** Notes where Icarus may widen operands whose highest bits count. With `compared`, only their order does. */
  checkOverflow(operands: readonly Node[], type: Type, compared: boolean): void {
    if (this.quiet || !operands.some(canGrow)) return;
    if (mayOverflow(operands, type, compared, new Evaluator(this.machine, this.names, true)))
      this.names.differ(
        `this may overflow ${type.width} bits, and Icarus widens an expression that has an unsized number`,
        operands[0],
      );
  }

  /** The type at which it is worked out, on the right of an assignment to `width` bits. */
  typeAssigned(node: Node, width: number): Type {
    const own = this.typeOf(node);
    return { width: Math.max(width, own.width), signed: own.signed };
  }

  assigned(node: Node, width: number): Expr {
    return this.value(node, this.typeAssigned(node, width), width);
  }

  truth(node: Node): Expr {
    return any(this.alone(node, true));
  }

  offset(node: Node, asInteger = false): Offset {
    const type = this.typeOf(node);
    return offsetOf(this.value(node, type), type.signed || (asInteger && type.width === 32));
  }

  integer(node: Node): number {
    const offset = this.offset(node);
    if (!isFixed(offset)) this.names.refuse("this must be a constant", node, "construct");
    return Number(offset.min);
  }

  /** The lowest `keep` bits of its value at `type`. Sums and the like need work out no more than that. */
  value(node: Node, type: Type, keep = type.width): Expr {
    const { kind, children } = node;
    const [a, b, c] = children;
    if (type.width < 1 || type.width > LIMITS.signalWidth)
      this.names.refuse(`a value of ${type.width} bits is beyond the limit`, node, "construct");
    const low = (child: Node): Expr => this.value(child, type, keep);
    const whole = (child: Node): Expr => this.value(child, type);
    const fitted = (value: Expr): Expr => resize(value, keep, type.signed);
    if (Object.hasOwn(ARITHMETIC, kind)) return this.#arithmetic(ARITHMETIC[kind], children, type, keep);
    switch (kind) {
      case "CONSTANT": {
        const known = constExpr(keep, digitsAs(node, type, "1"));
        const mask = /[^01]/.test(node.bits) && BigInt.asUintN(keep, digitsAs(node, type, "xz"));
        if (!mask) return known;
        return withUnknown(known, mask, {
          origin: this.names.originOf(node),
          digit: node.bits.includes("x") ? undefined : "z",
        });
      }
      case "POS":
        return low(a);
      case "NEG":
        return this.#arithmetic("sub", children, type, keep);
      case "BIT_NOT":
        return not(low(a));
      case "BIT_AND":
        return and(low(a), low(b));
      case "BIT_OR":
        return or(low(a), low(b));
      case "BIT_XNOR":
        return not(apply("xor", keep, low(a), low(b)));
      case "DIV":
      case "MOD":
        this.checkOverflow(children, type, false);
        return fitted(divided(kind, whole(a), whole(b), type.signed));
      case "POW":
        return fitted(power(whole(a), this.alone(b), type.signed, this.typeOf(b).signed));
      case "SHIFT_LEFT":
      case "SHIFT_SLEFT":
        return shift("shl", low(a), this.#amount(b));
      case "SHIFT_RIGHT":
      case "SHIFT_SRIGHT": {
        const amount = this.#amount(b);
        if (amount.op !== "const" || Number(amount.value) + keep > type.width)
          this.checkOverflow([a], type, false);
        return fitted(shift(kind === "SHIFT_SRIGHT" && type.signed ? "sar" : "shr", whole(a), amount));
      }
      case "TERNARY": {
        // The side that is not taken may be a recursive call that never ends.
        const condition = this.truth(a);
        return condition.op === "const" ? low(condition.value ? b : c) : mux(condition, low(b), low(c));
      }
      default:
        return fitted(this.#selfDetermined(node));
    }
  }

  /** An X in any bit of an operand makes every bit of a sum X. So only bits that are sure to be known are left out. */
  #arithmetic(op: Operator, operands: readonly Node[], type: Type, keep: number): Expr {
    const needed =
      op === "xor" ? keep : Math.max(keep, ...operands.map((each) => this.#widthOfSignals(each)));
    const values = operands.map((each) => this.value(each, type, Math.min(needed, type.width)));
    const isShort = (value: Expr): boolean =>
      (value.op === "const" && !value.unknown) || significant(value).width <= keep;
    const args = values.every(isShort) ? values.map((value) => resize(value, keep)) : values;
    const { width } = args[0];
    return resize(apply(op, width, ...(args.length > 1 ? args : [zeros(width), ...args])), keep);
  }

  /** How many low bits of an operand may have an X that its lowest bit lacks. */
  #widthOfSignals(node: Node): number {
    const { kind, children } = node;
    if (kind === "CONSTANT" || /^(ADD|SUB|MUL|NEG)$/.test(kind)) return 0;
    if (!/^(BIT_|POS$|TERNARY$)/.test(kind)) return this.typeOf(node).width;
    return Math.max(
      ...children.slice(kind === "TERNARY" ? 1 : 0).map((child) => this.#widthOfSignals(child)),
    );
  }

  #amount(node: Node): Expr {
    // The parser marks every amount as unsigned.
    checkWholeSelect(node.kind === "TO_UNSIGNED" ? node.children[0] : node, this);
    return this.alone(node, true);
  }

  /** The kinds whose operands take nothing from the context. */
  #selfDetermined(node: Node): Expr {
    const { kind, children } = node;
    const [a, b] = children;
    if (COMPARISON.test(kind)) return this.#comparison(node);
    switch (kind) {
      case "IDENTIFIER":
      case "PREFIX":
        return readPlace(placeOf(node, this), this.machine, node, this.names);
      case "CONCAT":
        return this.#concatenation(children.toReversed());
      case "REPLICATE": {
        const [count, part] = [this.integer(a), this.alone(b)];
        return part.width === 1 ? resize(part, count, true) : cat(new Array<Expr>(count).fill(part));
      }
      case "TO_SIGNED":
      case "TO_UNSIGNED":
      case "SELFSZ":
        return this.alone(a);
      case "CAST_SIZE":
        return this.assigned(b, this.integer(a));
      case "REDUCE_OR":
      case "REDUCE_BOOL":
        return this.truth(a);
      case "REDUCE_AND": {
        const operand = this.alone(a);
        return equal(operand, ones(operand.width));
      }
      case "REDUCE_XOR":
        return apply("parity", 1, this.alone(a));
      case "REDUCE_XNOR":
        return not(apply("parity", 1, this.alone(a)));
      case "LOGIC_NOT":
        return not(this.truth(a));
      case "LOGIC_AND": {
        const first = this.truth(a);
        return isZero(first) ? FALSE : and(first, this.truth(b));
      }
      case "LOGIC_OR": {
        const first = this.truth(a);
        return isOnes(first) ? TRUE : or(first, this.truth(b));
      }
      case "FCALL":
        if (isSampled(node)) return sampledValue(node, this);
        return node.name.startsWith("$")
          ? systemFunction(node, this).value
          : this.machine.call(node, this.names);
      default:
        return this.names.unknown(node);
    }
  }

  /** The highest part comes first. */
  #concatenation(nodes: readonly Node[]): Expr {
    const parts: Expr[] = [];
    for (const node of nodes.filter((each) => this.typeOf(each).width > 0)) {
      if (node.kind === "IDENTIFIER" && widens(node, this) && !parts.every(isZero))
        this.names.differ(`the parameter ${node.name} has no range, and Icarus gives it another width`, node);
      parts.push(this.alone(node));
    }
    return cat(parts);
  }

  #comparison(node: Node): Expr {
    const { kind, children } = node;
    const type = widest(children.map((child) => this.typeOf(child)));
    this.checkOverflow(children, type, true);
    const [a, b] = children.map((child) => this.value(child, type));
    if (children.some((child) => !isZero(unknownBits(child, type, "xz", this)))) {
      this.names.differ("a comparison with x or z", node);
      return kind.startsWith("NE") ? TRUE : FALSE;
    }
    if (/^(EQ|NE)X/.test(kind)) {
      const { names } = this;
      for (const operand of a.op === "const" || b.op === "const" ? [] : [a, b])
        names.design.timing.testedForZ.set(operand, names.originOf(node));
      return kind === "EQX" ? identical(a, b) : not(identical(a, b));
    }
    if (/^(EQ|NE)/.test(kind)) return kind.startsWith("EQ") ? equal(a, b) : not(equal(a, b));
    const [small, large] = kind.startsWith("L") ? [a, b] : [b, a];
    if (type.signed) return apply(kind.endsWith("T") ? "slt" : "sle", 1, small, large);
    return compareUnsigned(kind.endsWith("T") ? "ult" : "ule", small, large);
  }
}

function divided(kind: "DIV" | "MOD", a: Expr, b: Expr, signed: boolean): Expr {
  if (signed) return apply(kind === "DIV" ? "sdiv" : "srem", a.width, a, b);
  // Dividing by zero gives all ones, so only a constant divisor lets the division be narrower.
  const isNarrow = b.op === "const" && b.value > 0n;
  const width = isNarrow ? Math.max(significant(a).width, significant(b).width) : a.width;
  return resize(apply(kind === "DIV" ? "udiv" : "urem", width, resize(a, width), resize(b, width)), a.width);
}
