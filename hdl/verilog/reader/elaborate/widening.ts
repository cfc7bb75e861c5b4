/**
 * By the standard, `(a + 1) >> 1` loses the carry of a 32-bit `a`. Icarus keeps it: it widens an expression that has
 * an unsized number until nothing can overflow. The netlist follows the standard, and this finds where that shows.
 */
import type { Expr } from "../../../netlist/types.ts";
import { has, type Node } from "../yosys/tree.ts";
import { significant } from "./bits.ts";
import { Parameter, type Type } from "./symbols.ts";
import type { Typing } from "./unknowns.ts";

export type Valuing = Typing & { value(node: Node, type: Type): Expr };

/** A value is below 2 ** `bits` in size. */
interface Size {
  readonly bits: number;
  readonly mayBeNegative: boolean;
}

/** Constants are worked out with this many more bits, to see whether they overflow. */
const SPARE_BITS = 256;
const GROWS = /^(ADD|SUB|MUL|POW|SHIFT_S?LEFT)$/;
const growing = new WeakMap<Node, boolean>();

/** The operands that take their width from the node. */
function operandsOf({ kind, children }: Node): readonly Node[] {
  if (/^(ADD|SUB|MUL|DIV|MOD|POS|NEG|BIT_)/.test(kind)) return children;
  return kind === "TERNARY" ? children.slice(1) : /^(SHIFT_|POW)/.test(kind) ? children.slice(0, 1) : [];
}

export function canGrow(node: Node): boolean {
  if (!growing.has(node)) growing.set(node, GROWS.test(node.kind) || operandsOf(node).some(canGrow));
  return growing.get(node) as boolean;
}

/** The tree does not tell `1` from `32'sd1`, and a parameter is taken to be like either. */
function hasUnsized(node: Node, valuing: Valuing): boolean {
  if (node.kind === "CONSTANT")
    return has(node, "unsized") || (node.bits.length >= 32 && has(node, "signed"));
  if (node.kind !== "IDENTIFIER") return operandsOf(node).some((operand) => hasUnsized(operand, valuing));
  const meaning = node.children.length === 0 && valuing.names.find(node.name);
  return meaning instanceof Parameter && meaning.get().shape.width >= 32;
}

/** Gives the size of a value as a whole number, which no width cuts. */
function sizeOf(node: Node, type: Type, valuing: Valuing): Size {
  const { kind, children } = node;
  const wide = type.width + SPARE_BITS;
  const exact = valuing.value(node, { width: wide, signed: type.signed });
  if (exact.op === "const") {
    const value = BigInt.asIntN(wide, exact.value);
    return { bits: (value < 0n ? -value - 1n : value).toString(2).length, mayBeNegative: value < 0n };
  }
  const sizes = operandsOf(node).map((operand) => sizeOf(operand, type, valuing));
  if (sizes.length === 0) {
    const mayBeNegative = exact.op === "sext";
    return { bits: mayBeNegative ? exact.args[0].width - 1 : significant(exact).width, mayBeNegative };
  }
  const largest = Math.max(...sizes.map(({ bits }) => bits));
  const mayBeNegative = /^(SUB|NEG|BIT_NOT|BIT_XNOR)$/.test(kind) || sizes.some((size) => size.mayBeNegative);
  if (kind === "BIT_AND" && sizes.some((size) => !size.mayBeNegative))
    return {
      bits: Math.min(...sizes.flatMap((size) => (size.mayBeNegative ? [] : size.bits))),
      mayBeNegative: false,
    };
  if (kind === "MUL") return { bits: sizes[0].bits + sizes[1].bits + Number(mayBeNegative), mayBeNegative };
  if (kind === "POW") return { bits: wide, mayBeNegative };
  if (!/^SHIFT_S?LEFT$/.test(kind))
    return { bits: largest + Number(/^(ADD|SUB|NEG)$/.test(kind)), mayBeNegative };
  const amount = significant(valuing.value(children[1], valuing.typeOf(children[1])));
  return {
    bits: largest + (amount.op === "const" ? Number(amount.value) : 2 ** amount.width - 1),
    mayBeNegative,
  };
}

/** Icarus does not widen for a shift by a signal. */
const isPlainShift = (node: Node, valuing: Valuing): boolean =>
  /^SHIFT_S?LEFT$/.test(node.kind) &&
  !canGrow(node.children[0]) &&
  valuing.value(node.children[1], valuing.typeOf(node.children[1])).op !== "const";

function doesGrow(node: Node, valuing: Valuing): boolean {
  if (!canGrow(node) || isPlainShift(node, valuing)) return false;
  return GROWS.test(node.kind) || operandsOf(node).some((operand) => doesGrow(operand, valuing));
}

/**
 * Whether `operands`, worked out together at `type`, could have other values in more bits. If they are only
 * `compared`, a small negative one does no harm even where it is unsigned: it is the largest at any width.
 */
export function mayOverflow(
  operands: readonly Node[],
  type: Type,
  compared: boolean,
  valuing: Valuing,
): boolean {
  if (
    !operands.some((each) => hasUnsized(each, valuing)) ||
    !operands.some((each) => doesGrow(each, valuing))
  )
    return false;
  const sizes = operands.map((operand) => sizeOf(operand, type, valuing));
  const largest = Math.max(...sizes.map(({ bits }) => bits));
  if (!type.signed && !sizes.some(({ mayBeNegative }) => mayBeNegative)) return largest > type.width;
  return largest >= type.width || !(type.signed || compared);
}

/** Icarus works out a parameter that has no range without loss, even if all its numbers are sized. */
export function overflowsAsParameter(node: Node, type: Type, valuing: Valuing): boolean {
  if (!canGrow(node)) return false;
  const { bits, mayBeNegative } = sizeOf(node, type, valuing);
  return type.signed ? bits >= type.width : bits > type.width || mayBeNegative;
}

/** Whether it has arithmetic, or a parameter that Icarus has widened for having some. */
export function widens(node: Node, valuing: Valuing): boolean {
  const meaning = node.kind === "IDENTIFIER" && node.children.length === 0 && valuing.names.find(node.name);
  if (meaning instanceof Parameter) return meaning.get().isWidened === true;
  return canGrow(node) || operandsOf(node).some((operand) => widens(operand, valuing));
}
