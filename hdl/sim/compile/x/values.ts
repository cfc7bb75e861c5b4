/** The bounds of a design's expressions. A net or a memory keeps its low bound, and a new one keeps its high bound. */
import { allOnes } from "../../../netlist/bits.ts";
import type { Expr, Memory, Net, Netlist, Statement } from "../../../netlist/types.ts";
import { expressionsOf, postorder, projectEach, subexpressions } from "../../../netlist/walk.ts";
import { type Bounds, isKnown, known, operate, sliced, unlessUnknown, zeros } from "./bounds.ts";
import { type Arm, type Case, choose, eitherArm } from "./cases.ts";

/** All that unset state can reach. Any memory can have an X, since an image may load one. */
function possiblyUnknown({ nets, drivers, processes }: Netlist): Set<Expr> {
  const readers = new Map<Expr, Expr[]>();
  const link = (source: Expr, reader: Expr): void => {
    if (!readers.get(source)?.push(reader)) readers.set(source, [reader]);
  };
  for (const [net, statements] of [...drivers, ...processes.flatMap(({ body }) => [...projectEach(body)])])
    for (const source of expressionsOf(statements)) link(source, net);
  const found = new Set<Expr>(
    nets.filter((net) => (net.storage === "reg" || net.latch) && net.initial === undefined),
  );
  for (const expr of subexpressions([...readers.keys()])) {
    if (expr.op === "read") found.add(expr);
    for (const arg of expr.args) link(arg, expr);
  }
  for (const expr of found) for (const reader of readers.get(expr) ?? []) found.add(reader);
  return found;
}

export class Values {
  /** Only for the nets that can have an X. */
  readonly highNets = new Map<Net, Net>();
  /** Each is all ones at power-on, unless all its words are given one value. */
  readonly highMemories = new Map<Memory, Memory>();
  readonly #bounds = new Map<Expr, Bounds>();

  constructor(netlist: Netlist) {
    const unknown = possiblyUnknown(netlist);
    for (const net of netlist.nets) {
      if (unknown.has(net))
        this.highNets.set(net, { ...net, anonymous: true, initial: net.initial ?? allOnes(net.width) });
    }
    for (const memory of netlist.memories) {
      const { depth, width, initial } = memory;
      const repeated = (initial.length >= depth ? initial.repeated : undefined) ?? allOnes(width);
      this.highMemories.set(memory, { ...memory, initial: { length: depth, at: () => repeated, repeated } });
    }
  }

  of(root: Expr): Bounds {
    postorder(
      [root],
      (expr) => this.#bounds.has(expr),
      (expr) => this.#bounds.set(expr, this.#lower(expr)),
    );
    return this.#bounds.get(root) as Bounds;
  }

  /** A net's value after statements that assign it alone. With `assigned`, that stands for every value. */
  outcome(statements: readonly Statement[], before: Arm, assigned?: Bounds): Arm {
    let value = before;
    for (const statement of statements) {
      if (statement.kind === "assign") value = assigned ?? this.of(statement.value);
      if (statement.kind !== "if" && statement.kind !== "switch") continue;
      const arms = statement.branches.map(({ body }) => this.outcome(body, value, assigned));
      const otherwise = this.outcome(statement.otherwise, value, assigned);
      if (statement.kind === "if") {
        const tests = statement.branches.map(({ condition }) => this.of(condition));
        value = arms.reduceRight((later, arm, i) => eitherArm(tests[i], arm, later), otherwise);
      } else {
        const cases = statement.branches.flatMap(({ values }, i) =>
          values.map((key): Case => [key, arms[i]]),
        );
        value = choose(this.of(statement.subject), cases, otherwise);
      }
    }
    return value;
  }

  #lower(expr: Expr): Bounds {
    if (expr.op === "net") return { low: expr, high: this.highNets.get(expr) ?? expr };
    if (expr.op === "const") return known(expr);
    const args = expr.args.map((arg) => this.#bounds.get(arg) as Bounds);
    const low = { ...expr, args: args.map((arg) => arg.low) };
    if (low.op === "read")
      return unlessUnknown(args, {
        low,
        high: { ...low, memory: this.highMemories.get(low.memory) as Memory },
      });
    if (args.every(isKnown)) return known(low);
    if (low.op === "slice") return sliced(args[0], low.low, low.width);
    if (low.op !== "select") return operate(low, args);
    const cases = args.slice(1).map((option, i): Case => [BigInt(i), option]);
    return choose(args[0], cases, known(zeros(expr.width))) as Bounds;
  }
}
