/** The netlist's operators in SMT-LIB, with the corner cases that hdl/netlist/evaluate.ts gives them. */
import { allOnes, indexBits } from "../../netlist/bits.ts";
import { applyOperator } from "../../netlist/evaluate.ts";
import type { Operation } from "../../netlist/types.ts";
import { bits, type Term, type Terms } from "./terms.ts";

const SHIFTS = { shl: "bvshl", shr: "bvlshr", sar: "bvashr" } as const;

/** The option that `index` picks, by a tree of muxes; 0 past the last. */
export function choose(terms: Terms, index: Term, options: readonly Term[]): Term {
  const zero = terms.constant(options[0].width, 0n);
  if (index.value !== undefined) return options[Number(index.value)] ?? zero;
  const used = Math.min(index.width, indexBits(options.length));
  let level = options;
  for (let bit = 0; bit < used; bit++) {
    const [below, odd] = [level, terms.slice(index, bit, 1)];
    level = Array.from({ length: Math.ceil(below.length / 2) }, (_, i) =>
      terms.mux(odd, below[2 * i + 1] ?? zero, below[2 * i]),
    );
  }
  return terms.mux(terms.below(index, 2 ** used), level[0], zero);
}

export function encodeOperation(terms: Terms, expr: Operation, args: readonly Term[]): Term {
  const { op, width } = expr;
  if (args.every(({ value }) => value !== undefined))
    return terms.constant(
      width,
      applyOperator(
        expr,
        args.map(({ value }) => value as bigint),
      ),
    );

  const [a, b] = args;
  const number = (value: number | bigint): Term => terms.constant(width, BigInt(value));
  const call = (name: string, operands: readonly Term[] = args, result = width): Term =>
    terms.vector(`(${name} ${operands.map(bits).join(" ")})`, result, operands);
  const commuting = (name: string, operands: readonly Term[] = args): Term =>
    operands.length === 1
      ? operands[0]
      : call(
          name,
          operands.toSorted((x, y) => (x.name < y.name ? -1 : 1)),
        );
  const bitsOfA = (): Term[] => Array.from({ length: a.width }, (_, i) => terms.slice(a, i, 1));
  const ifDivisorIsZero = (result: Term, otherwise: Term): Term =>
    terms.mux(terms.equal(b, number(0)), result, otherwise);

  switch (op) {
    case "not":
      return terms.not(a);
    case "and":
      return terms.and(args);
    case "or":
      return terms.or(args);
    case "xor":
      return width === 1 ? terms.not(terms.equal(a, b)) : commuting("bvxor");
    case "add":
    case "mul":
      return commuting(`bv${op}`);
    case "sub":
      return call("bvsub");
    case "udiv":
    case "sdiv":
      return ifDivisorIsZero(number(allOnes(width)), call(`bv${op}`));
    case "urem":
    case "srem":
      return ifDivisorIsZero(a, call(`bv${op}`));
    case "shl":
    case "shr":
    case "sar": {
      // SMT-LIB wants the amount as wide as the value.
      const amount = terms.mux(terms.below(b, width), terms.resize(b, width), number(width));
      return call(SHIFTS[op], [a, amount]);
    }
    case "eq":
      return terms.equal(a, b);
    case "ne":
      return terms.not(terms.equal(a, b));
    case "ult":
    case "ule":
    case "slt":
    case "sle":
      return terms.define(`(bv${op} ${bits(a)} ${bits(b)})`, 1, args);
    case "sext":
      return call(`(_ sign_extend ${width - a.width})`);
    case "parity":
      return commuting("bvxor", bitsOfA());
    case "popcount":
      return commuting(
        "bvadd",
        bitsOfA().map((bit) => terms.resize(bit, width)),
      );
    case "clz":
      return bitsOfA().reduce(
        (lower, bit, i) => terms.mux(bit, number(a.width - 1 - i), lower),
        number(a.width),
      );
    case "lowestOne":
      return bitsOfA().reduceRight((higher, bit, i) => terms.mux(bit, number(i), higher), number(0));
    case "cat":
      return terms.cat(args);
    case "mux":
      return terms.mux(a, b, args[2]);
    case "select":
      return choose(terms, a, args.slice(1));
  }
}
