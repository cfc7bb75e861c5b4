/** The bounds of a design's expressions. */
import type { Assign, Expr, Memory, Net, Netlist, Statement } from "../../../netlist/types.ts";
import { postorder } from "../../../netlist/walk.ts";
import { type Bounds, isKnown, known, operate, sliced, unlessUnknown, zeros } from "./bounds.ts";
import { type Arm, type Case, choose, eitherArm } from "./cases.ts";
import type { Highs } from "./highs.ts";

export class Values {
  readonly #bounds = new Map<Expr, Bounds>();

  /** `assumed` are registers and memories that are taken to have no X. */
  constructor(
    readonly highs: Highs,
    readonly assumed: ReadonlySet<Net | Memory> = new Set(),
  ) {}

  /** Puts each wire's logic in its place, so that it gains from what is assumed. No wire may be forced. */
  inlineWires({ drivers }: Netlist): this {
    for (const [net, statements] of drivers) {
      if (net.latch || !this.highs.nets.has(net)) continue;
      this.#bounds.set(net, this.outcome(statements, undefined) ?? known(zeros(net.width)));
    }
    return this;
  }

  assignments(net: Net, { low, high }: Bounds): Assign[] {
    const assign = (target: Net, value: Expr): Assign => ({
      kind: "assign",
      target,
      value,
      origin: net.origin,
    });
    const highNet = this.highs.nets.get(net);
    return highNet ? [assign(net, low), assign(highNet, high)] : [assign(net, low)];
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
    if (expr.op === "net")
      return this.assumed.has(expr) ? known(expr) : { low: expr, high: this.highs.nets.get(expr) ?? expr };
    if (expr.op === "const") return known(expr);
    const args = expr.args.map((arg) => this.#bounds.get(arg) as Bounds);
    const low = { ...expr, args: args.map((arg) => arg.low) };
    if (low.op === "read") {
      const high = this.assumed.has(low.memory)
        ? low
        : { ...low, memory: this.highs.memories.get(low.memory) as Memory };
      return unlessUnknown(args, { low, high });
    }
    if (args.every(isKnown)) return known(low);
    if (low.op === "slice") return sliced(args[0], low.low, low.width);
    if (low.op !== "select") return operate(low, args);
    const cases = args.slice(1).map((option, i): Case => [BigInt(i), option]);
    return choose(args[0], cases, known(zeros(expr.width))) as Bounds;
  }
}
