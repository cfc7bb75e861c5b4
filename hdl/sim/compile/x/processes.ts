/** Rewrites processes that run together over the bounds of their values. */
import { constExpr } from "../../../netlist/expr.ts";
import { mux, not, or } from "../../../netlist/gates.ts";
import type {
  Action,
  Assertion,
  Expr,
  Fill,
  If,
  Memory,
  Net,
  Origin,
  Print,
  PrintedValue,
  Process,
  Scope,
  Statement,
  Switch,
  Write,
} from "../../../netlist/types.ts";
import { actionsOf, eachStatement, operandsOf, projectEach } from "../../../netlist/walk.ts";
import { type Bounds, hasUnknown, inverse, isKnown, known, maskOf, onEach } from "./bounds.ts";
import { type Case, choose } from "./cases.ts";
import type { Values } from "./values.ts";

/**
 * What the code leaves to its caller: a failed assertion, a print, or a write that must be merged with the old words.
 * It makes a print, of the bounds of whether the action was reached and then of each of its operands.
 */
export type Reported = Assertion | Print | Write | Fill;

/** An X was stored where none was assumed. That edge is right all the same, but the next would not be. */
export interface Tainted {
  readonly kind: "tainted";
  readonly target: Net | Memory;
}

/** A wire has an X where none was assumed, so the edge did nothing. */
export interface Skipped {
  readonly kind: "skipped";
}

const [NO, YES] = [0n, 1n].map((value) => known(constExpr(1, value)));

function isReported(action: Action): action is Reported {
  return action.kind !== "assign" && !(action.kind === "assert" && action.role === "cover");
}

function both(a: Bounds, b: Bounds): Bounds {
  return onEach([a, b], ([first, second]) => mux(first, second, NO.low));
}

function when(condition: Expr, body: Statement[], origin: Origin): If {
  return { kind: "if", branches: [{ condition, body }], otherwise: [], origin };
}

function printed(value: Expr): PrintedValue {
  return { kind: "value", value, format: "b", signed: false, columns: 0, padding: " " };
}

export class Rewritten {
  readonly processes: readonly Process[];
  /** What each of their prints stands for. */
  readonly reports = new Map<Print, Reported | Tainted | Skipped>();
  /** Once a write to a memory is left to the caller, so are the later ones. This is the condition for that. */
  readonly #deferred = new Map<Memory, Expr>();
  readonly #masked = new Set<Net | Memory>();

  constructor(
    group: readonly Process[],
    private readonly values: Values,
    private readonly scope: Scope,
  ) {
    const registers = group.map(({ body }) => projectEach(body));
    const [written, shared] = [new Set<Net>(), new Set<Net>()];
    for (const net of registers.flatMap((each) => [...each.keys()]))
      (written.has(net) ? shared : written).add(net);
    this.processes = group.map((process, i) => {
      const merged = new Map([...registers[i]].filter(([, statements]) => this.#testsUnknown(statements)));
      const body = [
        ...this.#plain(process.body, merged),
        ...[...merged].flatMap(([net, statements]) => this.#merged(net, statements, shared.has(net))),
        ...this.#actions(process.body, YES),
      ];
      if (values.surprise.op === "const") return { ...process, body };
      const { origin } = process;
      const otherwise = i === 0 ? [this.#report({ kind: "skipped" }, [], origin)] : [];
      return { ...process, body: [{ ...when(not(values.surprise), body, origin), otherwise }] };
    });
  }

  #testsUnknown(statements: readonly Statement[]): boolean {
    let found = false;
    eachStatement(statements, (statement) => {
      if ("branches" in statement)
        found ||= operandsOf(statement).some((test) => !isKnown(this.values.of(test)));
    });
    return found;
  }

  /** The assignments to registers whose conditions are never X, under those conditions. */
  #plain(body: readonly Statement[], merged: ReadonlyMap<Net, unknown>): Statement[] {
    const { values } = this;
    return body.flatMap((statement): Statement[] => {
      if (statement.kind === "assign")
        return merged.has(statement.target) ? [] : this.#assign(statement.target, values.of(statement.value));
      if (!("branches" in statement)) return [];
      const arms = statement.branches.map((branch) => this.#plain(branch.body, merged));
      const otherwise = this.#plain(statement.otherwise, merged);
      if (otherwise.length === 0 && arms.every((arm) => arm.length === 0)) return [];
      if (statement.kind === "if") {
        const branches = statement.branches.map(({ condition }, i) => ({
          condition: values.of(condition).low,
          body: arms[i],
        }));
        return [{ ...statement, branches, otherwise }];
      }
      const branches = statement.branches.map((branch, i) => ({ ...branch, body: arms[i] }));
      return [{ ...statement, subject: values.of(statement.subject).low, branches, otherwise }];
    });
  }

  /** Under an X, a register's value comes from several branches at once, so it has one assignment. */
  #merged(net: Net, statements: readonly Statement[], hasOtherWriters: boolean): Statement[] {
    const { values } = this;
    const assigns = this.#assign(net, values.outcome(statements, values.of(net)) as Bounds);
    return hasOtherWriters
      ? [when((values.outcome(statements, NO, YES) as Bounds).high, assigns, net.origin)]
      : assigns;
  }

  #assign(net: Net, value: Bounds): Statement[] {
    const [low, ...mask] = this.values.assignments(net, value);
    return [low, ...(this.#needsMask(net, value) ? mask : []), ...this.#check(net, value)];
  }

  /** The mask of what is assumed is 0 already, until a store of this edge may have set it. Call it in their order. */
  #needsMask(target: Net | Memory, value: Bounds): boolean {
    if (!isKnown(value)) this.#masked.add(target);
    return this.#masked.has(target) || !this.values.assumed.has(target);
  }

  #check(target: Net | Memory, value: Bounds): Statement[] {
    if (!this.values.assumed.has(target) || isKnown(value)) return [];
    return [
      when(hasUnknown(value), [this.#report({ kind: "tainted", target }, [], target.origin)], target.origin),
    ];
  }

  #report(what: Reported | Tainted | Skipped, shown: readonly Bounds[], origin: Origin): Print {
    const parts = shown.flatMap(({ low, high }) => [low, high].map(printed));
    const print: Print = { kind: "print", parts, scope: this.scope, origin };
    this.reports.set(print, what);
    return print;
  }

  /** Rewrites the writes, assertions and prints of a body, in their order. */
  #actions(body: readonly Statement[], reached: Bounds): Statement[] {
    return body.flatMap((statement) => {
      if (!("branches" in statement)) return isReported(statement) ? [this.#action(statement, reached)] : [];
      const entered = this.#entered(statement);
      return [...statement.branches.map((branch) => branch.body), statement.otherwise].flatMap((arm, i) =>
        actionsOf(arm).some(isReported) ? this.#actions(arm, both(reached, entered(i))) : [],
      );
    });
  }

  /** Whether an arm runs. The one after the branches is `otherwise`. */
  #entered(statement: If | Switch): (arm: number) => Bounds {
    const { values } = this;
    if (statement.kind === "switch") {
      const { subject, branches } = statement;
      return (arm) => {
        const cases = branches.flatMap(({ values }, i) =>
          values.map((key): Case => [key, i === arm ? YES : NO]),
        );
        return choose(values.of(subject), cases, arm === branches.length ? YES : NO) as Bounds;
      };
    }
    const tests = statement.branches.map(({ condition }) => values.of(condition));
    const noneBefore = [YES];
    for (const [i, test] of tests.entries()) noneBefore.push(both(noneBefore[i], inverse(test)));
    return (arm) => both(noneBefore[arm], tests[arm] ?? YES);
  }

  #action(action: Reported, reached: Bounds): Statement {
    const { origin } = action;
    const operands = operandsOf(action).map((operand) => this.values.of(operand));
    const print = this.#report(action, [reached, ...operands], origin);
    if (action.kind === "print") return when(reached.low, [print], origin);
    if (action.kind === "assert")
      return when(reached.low, [when(not(operands[0].low), [print], origin)], origin);
    const { target } = action;
    const [address, value] = action.kind === "write" ? operands : [YES, operands[0]];
    const unsure = mux(reached.high, hasUnknown(reached, address), NO.low);
    const defers = or(this.#deferred.get(target) ?? NO.low, unsure);
    this.#deferred.set(target, defers);
    const store = (memory: Memory, bound: Expr): Write | Fill => ({
      ...action,
      ...(action.kind === "write" && { address: address.low }),
      target: memory,
      value: bound,
    });
    const stores = [
      store(target, value.low),
      ...(this.#needsMask(target, value)
        ? [store(this.values.masks.memories.get(target) as Memory, maskOf(value))]
        : []),
      ...this.#check(target, value),
    ];
    return when(reached.high, [{ ...when(defers, [print], origin), otherwise: stores }], origin);
  }
}
