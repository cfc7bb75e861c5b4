/** Enters the declarations of a module, a block or a subroutine under their names. */
import { LIMITS } from "../../../netlist/limits.ts";
import type { Const, Expr, Net } from "../../../netlist/types.ts";
import { has, type Node } from "../yosys/tree.ts";
import { resize } from "./bits.ts";
import { Evaluator } from "./expressions.ts";
import { makeTwoState, PowerOn } from "./power-on.ts";
import { textOf } from "./prints.ts";
import { type Declare, Procedure } from "./procedure.ts";
import { rangesOf, shapeOf } from "./shapes.ts";
import type { Signals } from "./signals.ts";
import {
  type Constant,
  type Names,
  Parameter,
  type Shape,
  Subroutine,
  sizeOf,
  Typedef,
  Variable,
  vector,
  WordArray,
} from "./symbols.ts";
import { unknownBits } from "./unknowns.ts";
import { overflowsAsParameter, widens } from "./widening.ts";

/** A parameter's value from outside its module, and the names that it is written in. */
export interface Override {
  readonly node: Node;
  readonly names: Names;
}

/** `port=3` is the third. */
export const portNumber = ({ flags }: Node): number =>
  Number(flags.find((flag) => flag.startsWith("port="))?.slice(5) ?? 0);

export class Declarations {
  constructor(
    private readonly signals: Signals,
    /** What an inout port's own net is: an output of the top module, and an input of any other. */
    private readonly inout: Net["direction"],
  ) {}

  /** Gives an evaluator for expressions that must be constants. */
  constants(names: Names): Evaluator {
    return new Evaluator(new Procedure(new PowerOn(names, true), this.declare), names);
  }

  readonly declare: Declare = (items, names, temporary) => {
    this.declareConstants(items, names);
    return this.declareVariables(items, names, temporary);
  };

  /** Declares the parameters, types and subroutines among the items. */
  declareConstants(items: readonly Node[], names: Names, overrides?: ReadonlyMap<string, Override>): void {
    for (const node of items) {
      const { kind, name, children } = node;
      const origin = names.originOf(node);
      if (kind === "PARAMETER" || kind === "LOCALPARAM") {
        const given = overrides?.get(name) ?? { node: children[0], names };
        names.own.set(name, new Parameter(() => this.#constant(node, given, names), origin));
      } else if (kind === "TYPEDEF") {
        const [type] = children;
        const shape = (): Shape =>
          type.kind === "MEMORY" ? names.unknown(type) : shapeOf(type, type.children, this.constants(names));
        names.own.set(name, new Typedef(shape, origin));
      } else if (kind === "FUNCTION" || kind === "TASK") {
        names.own.set(name, new Subroutine(node, names));
      } else if (kind === "ENUM") {
        this.#declareMembers(node, names);
      }
    }
  }

  /** Gives the variables, if they are `temporary`. Ports come first, in their order. */
  declareVariables(items: readonly Node[], names: Names, temporary = false): Variable[] {
    // A port may be declared twice: once for its direction, and once as a reg or a wire.
    const byName = new Map<string, Node[]>();
    for (const node of items)
      if (/^(WIRE|MEMORY|STRUCT|UNION)$/.test(node.kind))
        byName.set(node.name, [...(byName.get(node.name) ?? []), node]);
    const order = (nodes: readonly Node[]): number => Math.max(...nodes.map(portNumber)) || items.length + 1;
    const groups = temporary
      ? [...byName.values()]
      : [...byName.values()].sort((a, b) => order(a) - order(b));
    return groups.flatMap((nodes) => {
      const meaning = this.#variable(nodes, names, temporary);
      names.own.set(nodes[0].name, meaning);
      if (names.design.twoState.get(names.draft.scope.moduleName)?.has(nodes[0].name)) makeTwoState(meaning);
      if (!temporary) return [];
      return meaning instanceof Variable ? meaning : "words" in meaning.storage ? meaning.storage.words : [];
    });
  }

  #variable(nodes: readonly Node[], names: Names, temporary: boolean): Variable | WordArray {
    const node = nodes.findLast(({ children }) => children.length > 0) ?? nodes[0];
    const { name, children } = node;
    const any = (flag: string): boolean => nodes.some((each) => has(each, flag));
    const constants = this.constants(names);
    const isArray = node.kind === "MEMORY";
    const declared = shapeOf(node, isArray ? children.slice(0, -1) : children, constants);
    const shape = any("signed") ? { ...declared, signed: true } : declared;
    const isWire = node.kind !== "STRUCT" && !any("reg") && !any("logic");
    const local = (): Variable => new Variable(name, shape, names.originOf(node));
    if (!isArray) {
      const direction =
        any("input") && any("output")
          ? this.inout
          : any("input")
            ? "input"
            : any("output")
              ? "output"
              : undefined;
      return temporary ? local() : this.signals.variable(node, name, shape, names, isWire, direction);
    }
    if (any("input") || any("output")) names.refuse(`the port ${name} is an array`, node, "construct");
    const ranges = rangesOf(children[children.length - 1], constants);
    if (!temporary) return this.signals.array(node, shape, ranges, names, isWire);
    const length = ranges.reduce((product, range) => product * sizeOf(range), 1);
    if (length > LIMITS.registerArrayWords)
      names.refuse(`${name} is too large for a function or a task`, node);
    return new WordArray(name, shape, ranges, { words: Array.from({ length }, local) });
  }

  /** A parameter with no range takes the width of its value. */
  #constant(declaration: Node, { node, names }: Override, own: Names): Constant {
    const constants = this.constants(names);
    const typed = declaration.children.slice(1);
    const natural = constants.typeOf(node);
    const shape =
      typed.length > 0
        ? shapeOf(declaration, typed, this.constants(own))
        : vector(natural.width, natural.signed || has(declaration, "signed"));
    const type = constants.typeAssigned(node, shape.width);
    if (typed.length === 0 && overflowsAsParameter(node, type, constants))
      own.differ(
        `${declaration.name} overflows ${type.width} bits, and Icarus widens a parameter that has no range`,
        declaration,
      );
    const fitted = (expr: Expr): bigint => (resize(expr, shape.width) as Const).value;
    const [x, z] = (["x", "z"] as const).map((digit) => fitted(unknownBits(node, type, digit, constants)));
    const isWidened = typed.length === 0 && widens(node, constants);
    const isString = typed.length === 0 && textOf(node, constants) !== undefined;
    return { shape, value: fitted(constants.value(node, type)), x, z, isString, isWidened };
  }

  /** A member without a value is one more than the one before it. */
  #declareMembers({ children: members }: Node, names: Names): void {
    let before: Parameter | undefined;
    for (const member of members) {
      const [[node, ...typed], previous] = [member.children, before];
      const next = (): Constant => {
        const shape = shapeOf(member, typed, this.constants(names));
        return {
          shape,
          value: BigInt.asUintN(shape.width, previous ? previous.get().value + 1n : 0n),
          x: 0n,
          z: 0n,
        };
      };
      const constant = node.kind === "NONE" ? next : () => this.#constant(member, { node, names }, names);
      before = new Parameter(constant, names.originOf(member));
      names.own.set(member.name, before);
    }
  }
}
