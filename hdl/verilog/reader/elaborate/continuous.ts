/** Continuous assignments and gates. */
import { constExpr } from "../../../netlist/expr.ts";
import { ones } from "../../../netlist/gates.ts";
import type { Expr } from "../../../netlist/types.ts";
import type { Node } from "../yosys/tree.ts";
import { type Check, sensitivityCheck } from "./always.ts";
import { and, apply, maskAt, not, or, resize, slice, withUnknown } from "./bits.ts";
import { Block } from "./block.ts";
import { drivenBits } from "./buses.ts";
import { Evaluator } from "./expressions.ts";
import { isFixed } from "./offsets.ts";
import { clipped, heldIn, type Place, placesOf, variableAt } from "./places.ts";
import { type Declare, Procedure } from "./procedure.ts";
import type { Names } from "./symbols.ts";
import { unknownBits } from "./unknowns.ts";

/** A value, with the bits of it that are not z. */
export interface Drive {
  readonly value: Expr;
  driven(): Expr;
  readonly weak?: boolean;
}

const GATES: Readonly<Record<string, (a: Expr, b: Expr) => Expr>> = {
  and,
  or,
  xor: (a, b) => apply("xor", a.width, a, b),
};

export const widthOf = (places: readonly Place[]): number =>
  places.reduce((sum, { shape }) => sum + shape.width, 0);

/** Everything of one module item that is outside a block. */
export class Continuous {
  readonly evaluator: Evaluator;
  readonly check: Check;

  constructor(
    private readonly node: Node,
    private readonly names: Names,
    declare: Declare,
  ) {
    const block = new Block(names, false);
    this.evaluator = new Evaluator(new Procedure(block, declare), names);
    this.check = sensitivityCheck(block, node, names);
  }

  /** `places` are the parts of a left side, lowest first. The value is for their bits from `skipped` up. */
  drive(places: readonly Place[], { value, driven, weak }: Drive, skipped = 0): void {
    const { names, node } = this;
    let next = -skipped;
    for (const place of places) {
      const [start, variable] = [next, variableAt(place)];
      next += place.shape.width;
      if (place.inside.op === "const" && !place.inside.value) continue;
      if (!variable?.net || !isFixed(place.low) || place.inside.op !== "const")
        names.refuse("a continuous assignment needs a fixed part of a net on its left", node, "construct");
      const given = clipped(BigInt(start), place.shape.width, value.width);
      const part =
        given && variable && clipped(place.low.min + BigInt(given.skip), given.width, variable.shape.width);
      if (!given || !part) continue;
      const cut = (whole: Expr): Expr => slice(whole, given.low + part.skip, part.width);
      const common = {
        mask: maskAt(part.low, part.width),
        origin: names.originOf(node),
        low: part.low,
        weak,
      };
      variable?.drivers.push({
        kind: "continuous",
        value: heldIn(place, cut(value)),
        driven: () => cut(driven()),
        ...common,
      });
    }
  }

  assign(): void {
    const { evaluator } = this;
    const [left, right] = this.node.children;
    const places = placesOf(left, evaluator);
    const width = widthOf(places);
    const type = evaluator.typeAssigned(right, width);
    const floating = (): Expr =>
      unknownBits(right, type, "z", evaluator, (variable) => not(drivenBits(variable)));
    this.drive(places, {
      value: evaluator.value(right, type, width),
      driven: () => not(resize(floating(), width)),
    });
  }

  /** `and`, `bufif1`, `pullup` and the like. An array of `count` of them takes vectors. */
  gate(type: string, terminals: readonly Node[], count: number): void {
    const { evaluator, names, node } = this;
    const input = (terminal: Node): Expr => {
      const value = evaluator.alone(terminal);
      if (value.width !== 1 && value.width !== count)
        names.differ(`a terminal of this ${type} gate has ${value.width} bits`, node);
      return resize(value, count, value.width === 1);
    };
    const floating = withUnknown(constExpr(count, 0n), -1n, { origin: names.originOf(node), digit: "z" });
    const output = (terminal: Node, given: Expr, driven = ones(count), weak = false): void => {
      const value = or(and(given, driven), and(floating, not(driven)));
      this.drive(placesOf(terminal, evaluator), { value, driven: () => driven, weak });
    };
    const [first, ...rest] = terminals;
    const inverted = (value: Expr): Expr => (/^(n|xn)/.test(type) ? not(value) : value);
    const combine = GATES[type.replace(/^n(?=and|or)/, "").replace("xnor", "xor")];
    if (combine && rest.length > 0) output(first, inverted(rest.map(input).reduce(combine)));
    else if (/^(buf|not)$/.test(type) && rest.length > 0)
      for (const terminal of terminals.slice(0, -1)) output(terminal, inverted(input(rest[rest.length - 1])));
    else if (/^(buf|not)if[01]$/.test(type) && rest.length === 2)
      output(first, inverted(input(rest[0])), type.endsWith("1") ? input(rest[1]) : not(input(rest[1])));
    else if (/^pull(up|down)$/.test(type))
      output(first, type === "pullup" ? ones(count) : not(ones(count)), ones(count), true);
    else names.refuse(`a ${type} gate`, node, "construct");
  }
}
