/** The bounds of a design's expressions. */
import { or, zeros } from "../../../netlist/gates.ts";
import type { Assign, Expr, Memory, Net, Netlist, Statement } from "../../../netlist/types.ts";
import { postorder } from "../../../netlist/walk.ts";
import {
  type Bounds,
  hasUnknown,
  isKnown,
  known,
  maskOf,
  operate,
  sliced,
  stored,
  unlessUnknown,
} from "./bounds.ts";
import { type Arm, type Case, choose, eitherArm } from "./cases.ts";
import type { Masks } from "./masks.ts";

export class Values {
  /** One bit: whether a wire that is taken to have no X has one. */
  surprise: Expr = zeros(1);
  readonly #bounds = new Map<Expr, Bounds>();

  /** `assumed` are nets and memories that are taken to have no X. */
  constructor(
    readonly masks: Masks,
    readonly assumed: ReadonlySet<Net | Memory> = new Set(),
  ) {}

  /** Puts each wire's logic in its place, so that it gains from what is assumed. No wire may be forced. */
  inlineWires({ drivers }: Netlist): this {
    for (const [net, statements] of drivers) {
      if (net.latch || !this.masks.nets.has(net)) continue;
      const value = this.outcome(statements, undefined) ?? known(zeros(net.width));
      const isAssumed = this.assumed.has(net) && !isKnown(value);
      if (isAssumed) this.surprise = or(this.surprise, hasUnknown(value));
      this.#bounds.set(net, isAssumed ? known(value.low) : value);
    }
    return this;
  }

  assignments(net: Net, bounds: Bounds): Assign[] {
    const assign = (target: Net, value: Expr): Assign => ({
      kind: "assign",
      target,
      value,
      origin: net.origin,
    });
    const mask = this.masks.nets.get(net);
    return mask ? [assign(net, bounds.low), assign(mask, maskOf(bounds))] : [assign(net, bounds.low)];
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
    if (expr.op === "net") {
      const mask = this.assumed.has(expr) ? undefined : this.masks.nets.get(expr);
      return mask ? stored(expr, mask) : known(expr);
    }
    if (expr.op === "const") return known(expr);
    const args = expr.args.map((arg) => this.#bounds.get(arg) as Bounds);
    const low = { ...expr, args: args.map((arg) => arg.low) };
    if (low.op === "read") {
      const mask = { ...low, memory: this.masks.memories.get(low.memory) as Memory };
      return unlessUnknown(args, this.assumed.has(low.memory) ? known(low) : stored(low, mask));
    }
    if (args.every(isKnown)) return known(low);
    if (low.op === "slice") return sliced(args[0], low.low, low.width);
    if (low.op !== "select") return operate(low, args);
    const cases = args.slice(1).map((option, i): Case => [BigInt(i), option]);
    return choose(args[0], cases, known(zeros(expr.width))) as Bounds;
  }
}
