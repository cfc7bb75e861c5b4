/** Rewrites a design that carries X as one without, over the bounds of its values, for the usual compiler. */
import { constExpr } from "../../../netlist/expr.ts";
import type {
  Action,
  Assertion,
  Assign,
  Expr,
  Fill,
  If,
  Memory,
  Net,
  Netlist,
  Origin,
  Print,
  PrintedValue,
  Process,
  Scope,
  Statement,
  Switch,
  Write,
} from "../../../netlist/types.ts";
import { actionsOf, operandsOf, projectEach } from "../../../netlist/walk.ts";
import { type Bounds, hasUnknown, inverse, known, mux, not, onEach, or, zeros } from "./bounds.ts";
import { type Case, choose } from "./cases.ts";
import { Values } from "./values.ts";

/**
 * What the code leaves to its caller: a failed assertion, a print, or a write that must be merged with the old words.
 * It makes a print, of the bounds of whether the action was reached and then of each of its operands.
 */
export type Reported = Assertion | Print | Write | Fill;

interface Report {
  readonly print: Print;
  readonly reached: Bounds;
  readonly operands: readonly Bounds[];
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

export class BoundsDesign {
  readonly netlist: Netlist;
  readonly values: Values;
  /** What each print of the new design stands for. */
  readonly reported = new Map<Print, Reported>();
  readonly #reports = new Map<Reported, Report>();
  /** The registers that several processes write. */
  readonly #shared = new Set<Net>();
  readonly #groups = new WeakMap<readonly Process[], readonly Process[]>();

  constructor(original: Netlist) {
    const values = new Values(original);
    this.values = values;
    const { top, nets, memories, processes, scopes } = original;
    for (const { body } of [...processes, ...scopes.flatMap(({ blocks }) => blocks)])
      this.#addReports(body, YES, top);
    const written = new Set<Net>();
    for (const net of processes.flatMap(({ body }) => [...projectEach(body).keys()]))
      (written.has(net) ? this.#shared : written).add(net);
    const drivers = new Map<Net, readonly Statement[]>();
    for (const [net, statements] of original.drivers) {
      const value = values.outcome(statements, net.latch ? values.of(net) : undefined);
      for (const assign of this.#assign(net, value ?? known(zeros(net.width))))
        drivers.set(assign.target, [assign]);
    }
    const withHigh = (list: readonly Net[]): Net[] =>
      list.flatMap((net) => [net, values.highNets.get(net) ?? []].flat());
    this.netlist = {
      top: { ...top, nets: withHigh(top.nets) },
      // The compiler looks here, and in the processes, only for the triggers and the prints.
      scopes: [{ ...top, blocks: [{ body: [...this.reported.keys()] }] }],
      processes: processes.map((process) => ({ ...process, body: [] })),
      nets: withHigh(nets),
      memories: [...memories, ...values.highMemories.values()],
      drivers,
    };
  }

  /** Stands for processes that run together. The same array gives the same array. */
  processes(group: readonly Process[]): readonly Process[] {
    let made = this.#groups.get(group);
    if (!made) {
      const deferred = new Map<Memory, Expr>();
      made = group.map((process) => {
        const actions = actionsOf(process.body).filter(isReported);
        return {
          ...process,
          body: [...this.#registers(process), ...actions.map((each) => this.#action(each, deferred))],
        };
      });
      this.#groups.set(group, made);
    }
    return made;
  }

  #assign(net: Net, { low, high }: Bounds): Assign[] {
    const assign = (target: Net, value: Expr): Assign => ({
      kind: "assign",
      target,
      value,
      origin: net.origin,
    });
    const highNet = this.values.highNets.get(net);
    return highNet ? [assign(net, low), assign(highNet, high)] : [assign(net, low)];
  }

  /** Under an X, a register's value comes from several branches at once, so each has one assignment. */
  #registers({ body, origin }: Process): Statement[] {
    const { values } = this;
    return [...projectEach(body)].flatMap(([net, statements]): readonly Statement[] => {
      const assigns = this.#assign(net, values.outcome(statements, values.of(net)) as Bounds);
      if (!this.#shared.has(net)) return assigns;
      return [when((values.outcome(statements, NO, YES) as Bounds).high, assigns, origin)];
    });
  }

  /** Makes the print of each action that is not an assignment. */
  #addReports(body: readonly Statement[], reached: Bounds, scope: Scope): void {
    for (const statement of body) {
      if (statement.kind === "if" || statement.kind === "switch") {
        const bodies = [...statement.branches.map((branch) => branch.body), statement.otherwise];
        const entered = this.#entered(statement);
        for (const [i, arm] of bodies.entries())
          if (actionsOf(arm).some(isReported)) this.#addReports(arm, both(reached, entered(i)), scope);
      } else if (isReported(statement)) {
        const operands = operandsOf(statement).map((operand) => this.values.of(operand));
        const parts = [reached, ...operands].flatMap(({ low, high }) => [low, high].map(printed));
        const print: Print = { kind: "print", parts, scope, origin: statement.origin };
        this.#reports.set(statement, { print, reached, operands });
        this.reported.set(print, statement);
      }
    }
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

  /** Once a write to a memory is left to the caller, so are the later ones. `deferred` has the condition for that. */
  #action(action: Reported, deferred: Map<Memory, Expr>): Statement {
    const { print, reached, operands } = this.#reports.get(action) as Report;
    const { origin } = action;
    if (action.kind === "print") return when(reached.low, [print], origin);
    if (action.kind === "assert")
      return when(reached.low, [when(not(operands[0].low), [print], origin)], origin);
    const { target } = action;
    const [address, value] = action.kind === "write" ? operands : [YES, operands[0]];
    const unsure = mux(reached.high, hasUnknown(reached, address), NO.low);
    const defers = or(deferred.get(target) ?? NO.low, unsure);
    deferred.set(target, defers);
    const store = (memory: Memory, bound: Expr): Write | Fill => ({
      ...action,
      ...(action.kind === "write" && { address: address.low }),
      target: memory,
      value: bound,
    });
    const stores = [
      store(target, value.low),
      store(this.values.highMemories.get(target) as Memory, value.high),
    ];
    return when(reached.high, [{ ...when(defers, [print], origin), otherwise: stores }], origin);
  }
}
