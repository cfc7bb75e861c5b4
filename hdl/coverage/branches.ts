/** Puts a counter in each branch, and beside each cover point. */
import { isExhaustive } from "../netlist/rewrite.ts";
import type { If, Origin, Statement, Switch } from "../netlist/types.ts";
import type { Counters, Tally } from "./counters.ts";

/** Names each branch, and then `otherwise`, unless no value is left for that. */
function labelsOf(statement: If | Switch, isReset: boolean): string[] {
  const last = statement.otherwise.length > 0 ? "otherwise" : "no branch";
  if (statement.kind === "if") {
    if (isReset)
      return [...statement.branches.map((_, i) => (i > 0 ? "second reset" : "reset")), "out of reset"];
    return [...statement.branches.map((_, i) => (i > 0 ? `elseWhen ${i}` : "when")), last];
  }
  const { subject, branches } = statement;
  const members =
    subject.op === "net" ? subject.members : subject.op === "read" ? subject.memory.members : undefined;
  const names = new Map(Object.entries(members ?? {}).map(([name, code]) => [BigInt(code), name]));
  const cases = new Set(branches.flatMap(({ values }) => values));
  const hasEveryMember = names.size > 0 && [...names.keys()].every((code) => cases.has(code));
  return [
    ...branches.map(({ values }) => `case ${values.map((value) => names.get(value) ?? value).join(", ")}`),
    ...(isExhaustive(statement) || hasEveryMember ? [] : [last]),
  ];
}

/** The language makes an `if` of its own for a write to a bit that may not be there, and for an enable. */
function isImplied({ branches, otherwise, origin }: If | Switch): boolean {
  return branches.length === 1 && otherwise.length === 0 && branches[0].body[0]?.origin === origin;
}

export class BranchCounter {
  /** With `keep`, the counters go among the statements. Without, only they and their conditions are left. */
  constructor(
    private readonly counters: Counters,
    private readonly keep: boolean,
  ) {}

  /** The `if` that `always` makes for its resets has that block's `origin`. */
  block(body: readonly Statement[], origin?: Origin): Statement[] {
    const hasPoints = body.some(({ kind }) => kind === "if" || kind === "switch" || kind === "assert");
    if (!hasPoints) return this.keep ? [...body] : [];
    const { statement, read } = this.counters.counter();
    return [statement, ...this.#statements(body, read, origin)];
  }

  #statements(body: readonly Statement[], reached: Tally | undefined, blockOrigin?: Origin): Statement[] {
    return body.flatMap((statement): Statement[] => {
      if (statement.kind === "if" || statement.kind === "switch")
        return [this.#branching(statement, reached, statement.origin === blockOrigin)];
      if (statement.kind !== "assert" || statement.role !== "cover") return this.keep ? [statement] : [];
      const { condition, message, origin } = statement;
      const place = this.counters.placeOf(origin);
      if (!place) return [];
      const counter = this.counters.counter();
      this.counters.probes.push({ point: { ...place, kind: "cover", label: message }, read: counter.read });
      return [{ kind: "if", branches: [{ condition, body: [counter.statement] }], otherwise: [], origin }];
    });
  }

  #branching(statement: If | Switch, reached: Tally | undefined, isReset: boolean): Statement {
    const { counters } = this;
    const place = !isReset && isImplied(statement) ? undefined : counters.placeOf(statement.origin);
    const labels = labelsOf(statement, isReset);
    const tallies: Tally[] = [];
    // The last arm is often the busiest, and needs no counter: it has what the others leave.
    const rest: Tally | undefined =
      reached && ((engine) => tallies.reduce((left, tally) => left - tally(engine), reached(engine)));
    const counted = (arm: readonly Statement[], i: number): Statement[] => {
      if (!place || i >= labels.length) return this.#statements(arm, undefined);
      const own = rest && i === statement.branches.length ? undefined : counters.counter();
      if (own) tallies.push(own.read);
      const read = own?.read ?? (rest as Tally);
      const first = arm.length > 0 && !isReset ? counters.placeOf(arm[0].origin) : undefined;
      const bodyLine = first?.file === place.file ? first.line : undefined;
      counters.probes.push({ point: { ...place, kind: "branch", label: labels[i], bodyLine }, read });
      return [...(own ? [own.statement] : []), ...this.#statements(arm, read)];
    };
    const branches = statement.branches.map((branch, i) => ({ ...branch, body: counted(branch.body, i) }));
    return { ...statement, branches, otherwise: counted(statement.otherwise, branches.length) } as Statement;
  }
}
