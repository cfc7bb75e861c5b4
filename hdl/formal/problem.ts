/** What a proof is about, and the solvers that work on it. */
import type { Expr, Memory, Net, Netlist } from "../netlist/types.ts";
import type { Level } from "./clocking.ts";
import type { Model, Property } from "./model.ts";
import { isArray } from "./smt/contents.ts";
import { Solver, Stopped } from "./smt/solver.ts";
import type { Term } from "./smt/terms.ts";
import type { SolverCommand } from "./smt/z3.ts";
import { Unrolling } from "./unroll.ts";

export interface Problem {
  readonly netlist: Netlist;
  readonly model: Model;
  /** The assertions and cover points. Either is searched for alike: a cycle that `hits` it. */
  readonly goals: readonly Property[];
  readonly assumptions: readonly Property[];
  readonly powerOn: "any" | "zero";
  /** The reset is held active in cycle 0, in which no goal is then tested. */
  readonly reset: Level | undefined;
  /** When two designs are compared: the state of one, with that of the same name in the other. */
  readonly twins: ReadonlyMap<Net | Memory, Net | Memory>;
}

/** A solver, with the cycles that it reasons about: from power-on, or from any state at all. */
export class Session {
  readonly unrolling: Unrolling;
  readonly solver: Solver;

  constructor(
    private readonly problem: Problem,
    command: SolverCommand,
    private readonly fromPowerOn: boolean,
  ) {
    const { model, powerOn, twins, reset } = problem;
    this.unrolling = new Unrolling(model, fromPowerOn ? { powerOn, twins } : {});
    const { terms } = this.unrolling;
    this.solver = new Solver(command, terms, [...model.memories.keys()].some(isArray));
    if (reset && fromPowerOn)
      this.solver.assert(terms.equal(this.valueOf(reset.net, 0), terms.constant(1, BigInt(reset.high))));
  }

  valueOf(expr: Expr, cycle: number): Term {
    return this.unrolling.cycle(cycle).valueOf(expr);
  }

  /** Whether an assertion or an assumption is broken in a cycle, or a cover point is met. */
  hits({ guard, action }: Property, cycle: number): Term {
    const { terms } = this.unrolling;
    if (cycle === 0 && this.fromPowerOn && this.problem.reset && action.role !== "assume") return terms.false;
    const holds = this.valueOf(action.condition, cycle);
    return terms.and([this.valueOf(guard, cycle), action.role === "cover" ? holds : terms.not(holds)]);
  }

  /** Whether none of these properties is hit in a cycle. */
  avoids(properties: readonly Property[], cycle: number): Term {
    const { terms } = this.unrolling;
    return terms.not(terms.or(properties.map((property) => this.hits(property, cycle))));
  }
}

/** Starts sessions, and stops them all when the time is up or the work is done. */
export class Sessions {
  readonly #started: Session[] = [];
  #stopped = false;

  constructor(private readonly command: SolverCommand) {}

  start(problem: Problem, from: "power-on" | "any state"): Session {
    if (this.#stopped) throw new Stopped();
    const session = new Session(problem, this.command, from === "power-on");
    this.#started.push(session);
    return session;
  }

  stop(): void {
    this.#stopped = true;
    for (const { solver } of this.#started) solver.stop();
  }
}
