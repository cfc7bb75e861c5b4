/** Makes `switch` of comparisons with one subject, and one branch of neighbours that test the same thing. */
import { constExpr, operation } from "../../../netlist/expr.ts";
import type { Expr, If, Memory, Statement, Switch } from "../../../netlist/types.ts";
import { actionsOf, postorder } from "../../../netlist/walk.ts";
import { branch } from "../draft.ts";

type Choice = If | Switch;
interface Test {
  readonly subject: Expr;
  readonly values: readonly bigint[];
}

const isZero = (expr: Expr): boolean => expr.op === "const" && expr.value === 0n;
const isChoice = (statement?: Statement): statement is Choice =>
  statement?.kind === "if" || statement?.kind === "switch";

function withoutLeadingZeros(expr: Expr): Expr {
  return expr.op === "cat" && expr.args.length === 2 && isZero(expr.args[0]) ? expr.args[1] : expr;
}

export class Joiner {
  readonly #ids = new Map<Expr, number>();
  readonly #byShape = new Map<string, number>();

  /** Statements that drive different nets may be in any order. Writes to one memory keep theirs. */
  join(body: readonly Statement[]): Statement[] {
    return this.#merge(this.#simplify(body));
  }

  /** Gives a number that is equal for expressions of equal structure. */
  #idOf(root: Expr): number {
    const ids = this.#ids;
    postorder(
      [root],
      (expr) => ids.has(expr),
      (expr) => {
        const unique = expr.op === "net" || expr.op === "read" ? `#${ids.size}` : "";
        const detail = expr.op === "const" ? expr.value : expr.op === "slice" ? expr.low : unique;
        const shape = [expr.op, expr.width, detail, ...expr.args.map((arg) => ids.get(arg))].join();
        if (!this.#byShape.has(shape)) this.#byShape.set(shape, ids.size);
        ids.set(expr, this.#byShape.get(shape) as number);
      },
    );
    return ids.get(root) as number;
  }

  /** The values of one subject for which the condition holds, if that is all it asks. */
  #testOf(condition: Expr): Test | undefined {
    const [a, b] = condition.args;
    if (condition.op === "eq" && b.op === "const") {
      const subject = withoutLeadingZeros(a);
      return b.value >> BigInt(subject.width) || subject.width === 1
        ? undefined
        : { subject, values: [b.value] };
    }
    if (condition.op !== "ne" || !isZero(b) || a.op !== "cat") return undefined;
    const tests = a.args.toReversed().map((part) => (part.op === "eq" ? this.#testOf(part) : undefined));
    const [first] = tests;
    if (!first || tests.some((test) => !test || this.#idOf(test.subject) !== this.#idOf(first.subject)))
      return undefined;
    return { subject: first.subject, values: [...new Set(tests.flatMap((test) => test?.values ?? []))] };
  }

  /** Leaves each `if` one condition, and drops the branches that do nothing. */
  #simplify(body: readonly Statement[]): Statement[] {
    return body.flatMap((statement) => {
      if (statement.kind !== "if") return [statement];
      const { origin } = statement;
      return statement.branches.reduceRight((otherwise, arm): Statement[] => {
        const taken = this.#simplify(arm.body);
        if (taken.length + otherwise.length === 0) return [];
        const test = this.#testOf(arm.condition);
        const [next] = otherwise;
        const alone = otherwise.length === 1;
        if (!test) {
          // A long chain stays flat, since nesting is followed by recursion.
          if (!alone || next.kind !== "if" || statement.branches.length === 1)
            return [branch(arm.condition, taken, otherwise, origin)];
          return [{ ...next, branches: [{ ...arm, body: taken }, ...next.branches] }];
        }
        const { subject, values } = test;
        const continues = alone && next.kind === "switch" && this.#idOf(next.subject) === this.#idOf(subject);
        const later = (continues ? next.branches : [])
          .map((other) => ({ ...other, values: other.values.filter((value) => !values.includes(value)) }))
          .filter((other) => other.values.length > 0);
        const branches = [{ values, body: taken }, ...later];
        return [
          { kind: "switch", subject, branches, otherwise: continues ? next.otherwise : otherwise, origin },
        ];
      }, this.#simplify(statement.otherwise));
    });
  }

  #keyOf(choice: Choice): string {
    return choice.kind === "if"
      ? choice.branches.map(({ condition }) => this.#idOf(condition)).join()
      : `switch ${this.#idOf(choice.subject)}`;
  }

  #merge(body: readonly Statement[]): Statement[] {
    const groups: Statement[][] = [];
    const byKey = new Map<string, number>();
    const lastWrite = new Map<Memory, number>();
    for (const statement of body) {
      const written = actionsOf([statement]).flatMap((action) =>
        action.kind === "write" ? [action.target] : [],
      );
      const key = isChoice(statement) ? this.#keyOf(statement) : undefined;
      let place = (key === undefined ? undefined : byKey.get(key)) ?? groups.length;
      if (written.some((memory) => (lastWrite.get(memory) ?? 0) > place)) place = groups.length;
      if (place === groups.length) groups.push([]);
      groups[place].push(statement);
      if (key !== undefined) byKey.set(key, place);
      for (const memory of written) lastWrite.set(memory, place);
    }
    return groups.map((group) => {
      const [first] = group;
      if (!isChoice(first)) return first;
      return first.kind === "if" ? this.#mergeIfs(group as If[]) : this.#mergeSwitches(group as Switch[]);
    });
  }

  #mergeIfs(group: readonly If[]): If {
    const branches = group[0].branches.map(({ condition }, i) => ({
      condition,
      body: this.#merge(group.flatMap((each) => each.branches[i].body)),
    }));
    return { ...group[0], branches, otherwise: this.#merge(group.flatMap((each) => each.otherwise)) };
  }

  #mergeSwitches(group: readonly Switch[]): Statement {
    const { subject, origin } = group[0];
    const armOf = group.map(
      (each) => new Map(each.branches.flatMap(({ values }, i) => values.map((value) => [value, i]))),
    );
    const cases = new Map<string, { values: bigint[]; body: Statement[] }>();
    for (const value of new Set(armOf.flatMap((arms) => [...arms.keys()]))) {
      const arms = armOf.map((each) => each.get(value) ?? -1);
      const joined = cases.get(arms.join()) ?? {
        values: [],
        body: this.#merge(group.flatMap((each, i) => each.branches[arms[i]]?.body ?? each.otherwise)),
      };
      joined.values.push(value);
      cases.set(arms.join(), joined);
    }
    const branches = [...cases.values()];
    const otherwise = this.#merge(group.flatMap((each) => each.otherwise));
    if (branches.length > 1 || branches[0].values.length > 1)
      return { kind: "switch", subject, branches, otherwise, origin };
    const matches = operation("eq", 1, subject, constExpr(subject.width, branches[0].values[0]));
    return branch(matches, branches[0].body, otherwise, origin);
  }
}
