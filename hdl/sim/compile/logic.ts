/** Turns a netlist's expressions and wires into graph nodes. */
import type { Expr, Memory, Net, Netlist, Statement, Switch } from "../../netlist/types.ts";
import { postorder } from "../../netlist/walk.ts";
import { binary, choose, folded, mux } from "./algebra.ts";
import { Graph, type Node } from "./graph.ts";
import { HostOperations } from "./host.ts";
import { vectorise } from "./lanes.ts";
import { type Computation, narrowOperation } from "./narrow.ts";
import { chosenPart } from "./parts.ts";
import { LIMB, type Plane, type Storage } from "./storage.ts";
import { tabulated } from "./tables.ts";
import { wideOperation } from "./wide.ts";
import { cat, fromLimbs, limbs, signExtend, slice, zeroExtend } from "./wiring.ts";

export class Logic {
  readonly graph = new Graph();
  readonly host: HostOperations;
  readonly #nodes = new Map<Expr, Node>();

  /** A forced wire is read from storage, like an input. */
  constructor(
    netlist: Netlist,
    readonly storage: Storage,
    readonly forced: ReadonlySet<Net>,
  ) {
    this.host = new HostOperations(this.graph, storage);
    for (const [net, statements] of netlist.drivers) {
      if (forced.has(net)) continue;
      // A latch's storage still has the value that it last settled to.
      const unassigned = net.latch ? this.#lower(net) : this.graph.constant(net.width, 0);
      this.#nodes.set(net, this.outcome(statements, unassigned));
    }
  }

  valueOf(root: Expr): Node {
    postorder(
      [root],
      (expr) => this.#nodes.has(expr),
      (expr) => this.#nodes.set(expr, this.#lower(expr)),
    );
    return this.#nodes.get(root) as Node;
  }

  /** Whether an index falls inside a memory. */
  inRange(memory: Memory, index: Node): Node {
    const { graph } = this;
    if (memory.depth >= 2 ** index.significant) return graph.constant(1, 1);
    return this.#compute("ult", 1, [index, graph.constant(index.width, memory.depth)]);
  }

  /** The condition for each branch of a switch, for a subject too wide for a table. */
  caseConditions({ subject, branches }: Switch): Node[] {
    const { graph } = this;
    return branches.map(({ values }) =>
      values
        .map((value) => this.#compute("eq", 1, [this.valueOf(subject), graph.constant(subject.width, value)]))
        .reduce((either, match) => binary(graph, "or", either, match)),
    );
  }

  /** A net's value after statements that assign it alone, given its value `before` them. */
  outcome(statements: readonly Statement[], before: Node): Node {
    let value = before;
    for (const statement of statements) {
      if (statement.kind === "assign") value = this.valueOf(statement.value);
      if (statement.kind !== "if" && statement.kind !== "switch") continue;
      const arms = statement.branches.map(({ body }) => this.outcome(body, value));
      const otherwise = this.outcome(statement.otherwise, value);
      if (statement.kind === "switch" && statement.subject.width <= 32) {
        const cases = statement.branches.flatMap(({ values }, i) =>
          values.map((key) => [Number(key), arms[i]] as const),
        );
        value = this.#choose(this.valueOf(statement.subject), cases, otherwise);
        continue;
      }
      const conditions =
        statement.kind === "if"
          ? statement.branches.map(({ condition }) => this.valueOf(condition))
          : this.caseConditions(statement);
      value = arms.reduceRight((later, arm, i) => this.#mux(conditions[i], arm, later), otherwise);
    }
    return value;
  }

  /** Applies a choice to each limb of its options in turn. */
  #byLimb(options: readonly Node[], make: (options: readonly Node[]) => Node): Node {
    if (options[0].width <= LIMB) return make(options);
    const split = options.map((option) => limbs(this.graph, option));
    return fromLimbs(
      this.graph,
      split[0].map((_, i) => make(split.map((parts) => parts[i]))),
    );
  }

  #mux(condition: Node, ifTrue: Node, ifFalse: Node): Node {
    return this.#byLimb([ifTrue, ifFalse], ([a, b]) => mux(this.graph, condition, a, b));
  }

  #choose(subject: Node, cases: readonly (readonly [number, Node])[], otherwise: Node): Node {
    return this.#byLimb([otherwise, ...cases.map(([, arm]) => arm)], ([fallback, ...arms]) =>
      tabulated(
        this.graph,
        this.storage,
        choose(this.graph, subject, new Map(cases.map(([key], i) => [key, arms[i]])), fallback),
      ),
    );
  }

  #stored(item: Net | Memory, read: (plane: Plane) => Node): Node {
    return fromLimbs(this.graph, this.storage.planesOf(item).map(read));
  }

  #read(memory: Memory, index: Node): Node {
    const { graph } = this;
    const inRange = this.inRange(memory, index);
    const safe = mux(graph, inRange, index, graph.constant(index.width, 0));
    const word = this.#stored(memory, (plane) =>
      safe.op === "const"
        ? graph.node("state", plane.width, [], { plane, offset: Number(safe.value) })
        : graph.node("word", plane.width, [safe], { plane }),
    );
    return this.#mux(inRange, word, graph.constant(memory.width, 0));
  }

  #lower(expr: Expr): Node {
    const { graph } = this;
    const args = expr.args.map((arg) => this.#nodes.get(arg) as Node);
    switch (expr.op) {
      case "const":
        return graph.constant(expr.width, expr.value);
      case "net":
        return this.#stored(expr, (plane) => graph.node("state", plane.width, [], { plane }));
      case "read":
        return this.#read(expr.memory, args[0]);
      case "slice": {
        const [source] = expr.args;
        const [whole, amount] =
          source.op === "shr" && expr.low === 0 ? source.args.map((arg) => this.valueOf(arg)) : [];
        return (
          (whole && chosenPart(graph, whole, amount, expr.width)) ??
          slice(graph, args[0], expr.low, expr.width)
        );
      }
      case "cat":
        return vectorise(graph, args.toReversed()) ?? cat(graph, args);
      case "sext":
        return signExtend(graph, args[0], expr.width);
      case "mux":
        return this.#mux(args[0], args[1], args[2]);
      case "select":
        return this.#choose(args[0], [...args.slice(1).entries()], graph.constant(expr.width, 0));
      default:
        return this.#compute(expr.op, expr.width, args);
    }
  }

  #compute(op: Computation, width: number, args: readonly Node[]): Node {
    const { graph } = this;
    const constant = folded(graph, op, width, args);
    if (constant) return constant;
    if ((op === "shl" || op === "shr" || op === "sar") && args[1].op === "const")
      return this.#rewired(op, args[0], args[1].value);
    return args.some((arg) => arg.width > LIMB)
      ? wideOperation(graph, this.host, op, width, args)
      : narrowOperation(graph, op, width, args);
  }

  /** A shift by a constant is only wiring. */
  #rewired(op: "shl" | "shr" | "sar", value: Node, amount: bigint): Node {
    const { graph } = this;
    const { width } = value;
    if (amount === 0n) return value;
    if (amount >= width && op !== "sar") return graph.constant(width, 0);
    const by = amount >= width ? width - 1 : Number(amount);
    if (op === "shl") return cat(graph, [slice(graph, value, 0, width - by), graph.constant(by, 0)]);
    return (op === "sar" ? signExtend : zeroExtend)(graph, slice(graph, value, by, width - by), width);
  }
}
