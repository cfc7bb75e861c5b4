/**
 * Decides the goals. One solver goes on from power-on a cycle at a time, and finds the shortest run that hits each
 * (bounded model checking). Another follows it, and tries to show by induction that the rest are never hit.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { cannotBeMet, checkAssumptions } from "./assumptions.ts";
import { breaks, type Claim, Induction, someBroken } from "./induction.ts";
import type { Property } from "./model.ts";
import type { Problem, Session, Sessions } from "./problem.ts";
import { Stopped } from "./smt/solver.ts";
import { type Trace, traceTo } from "./trace.ts";

/** A hard induction must not hold up the search for a failure for longer than this. */
const INDUCTION_WAIT_MS = 2000;
/** Assumptions are looked into for this many cycles before anything else, and to a greater depth only at the end. */
const FIRST_CYCLES = 20;

export class Search {
  /** For each goal that is decided: a run that hits it, or that none does. */
  readonly verdicts = new Map<Property, Trace | "never">();
  /** No goal that is still open is hit in this many cycles. */
  depth = 0;
  /** The assumptions are known to allow a run of this many cycles. */
  possibleFor = 0;
  /** The assumptions that no run of that length meets where they apply, though a longer one might. */
  unmet: readonly Property[] = [];
  readonly #open: Set<Claim>;
  /** The first cycle in which goals are tested: 1 after a reset, and otherwise 0. */
  readonly #first: number;
  #induction: Induction | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly sessions: Sessions,
    private readonly onProgress: () => void,
  ) {
    const { goals, twins, model, reset } = problem;
    const isModelled = (holder: object): boolean =>
      model.registers.has(holder as never) || model.memories.has(holder as never);
    this.#open = new Set<Claim>([...goals, ...[...twins].filter((pair) => pair.every(isModelled))]);
    this.#first = reset ? 1 : 0;
  }

  get #done(): boolean {
    return this.verdicts.size === this.problem.goals.length;
  }

  async run(limit: number): Promise<void> {
    const { model, assumptions } = this.problem;
    // Without state, every cycle is like the first.
    const isStateless =
      model.registers.size + model.memories.size === 0 &&
      !model.inputs.some(({ free }) => free === "initstate");
    const depth = isStateless ? this.#first + 1 : limit;
    await this.#checkAssumptions(isStateless ? depth : FIRST_CYCLES);
    const base = this.sessions.start(this.problem, "power-on");
    let inducing: Promise<void> | undefined;
    let inducedAt = 0;
    const induce = async (): Promise<void> => {
      inducedAt = this.depth;
      await this.#induce();
      inducing = undefined;
    };

    try {
      while (this.depth < depth && !this.#done) {
        base.solver.assert(base.avoids(assumptions, this.depth));
        if (assumptions.length > 0 && this.depth >= this.possibleFor) {
          if (!(await base.solver.check())) throw cannotBeMet(assumptions, `in cycle ${this.depth}`);
          this.possibleFor = this.depth + 1;
        }
        if (this.depth >= this.#first) await this.#searchCycle(base, isStateless);
        this.depth++;
        this.onProgress();
        if (isStateless || inducing || this.#done || this.depth <= this.#first) continue;
        inducing = induce();
        // Once all is proved, the search has no more to find.
        inducing.then(
          () => this.#done && base.solver.stop(),
          () => base.solver.stop(),
        );
        await Promise.race([inducing, sleep(INDUCTION_WAIT_MS, undefined, { ref: false })]);
      }
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      await inducing;
      if (!this.#done) throw error;
    }
    base.solver.stop();
    if (!this.#done) await inducing;
    if (!this.#done && !isStateless && inducedAt < this.depth && this.depth > this.#first) await induce();
    if (this.possibleFor < depth) await this.#checkAssumptions(depth);
  }

  async #checkAssumptions(depth: number): Promise<void> {
    if (this.problem.assumptions.length > 0)
      this.unmet = await checkAssumptions(this.problem, this.sessions, depth);
    this.possibleFor = depth;
  }

  async #searchCycle(base: Session, isStateless: boolean): Promise<void> {
    const cycle = this.depth;
    const { terms } = base.unrolling;
    // One by one where that settles them, so that a hard one leaves those before it decided.
    for (const batch of isStateless ? [...this.#open].map((claim) => [claim]) : [[...this.#open]]) {
      const open = (): Claim[] => batch.filter((claim) => this.#open.has(claim));
      for (let broken = await someBroken(base, open(), cycle); broken.size > 0; ) {
        for (const claim of broken) {
          if ("action" in claim)
            this.verdicts.set(claim, await traceTo(base, base.hits(claim, cycle), cycle));
          this.#open.delete(claim);
        }
        this.onProgress();
        broken = await someBroken(base, open(), cycle);
      }
      base.solver.assert(terms.not(terms.or(open().map((claim) => breaks(base, claim, cycle)))));
      if (isStateless) this.#prove(open());
    }
  }

  async #induce(): Promise<void> {
    this.#induction ??= new Induction(this.problem, this.sessions.start(this.problem, "any state"));
    this.#prove(await this.#induction.prove([...this.#open], this.depth - this.#first));
  }

  #prove(claims: readonly Claim[]): void {
    for (const claim of claims) {
      // The other solver may have found a run that hits it meanwhile, and a run is replayed.
      if (this.#open.delete(claim) && "action" in claim) this.verdicts.set(claim, "never");
    }
    this.onProgress();
  }
}
