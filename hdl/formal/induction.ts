/**
 * k-induction. If some claims hold in the first k cycles, and any k cycles in which they all hold are followed by one in
 * which they do, they hold for ever. Claims that break this step are dropped until the rest bear one another out.
 */
import type { Memory, Net } from "../netlist/types.ts";
import type { Property } from "./model.ts";
import type { Problem, Session } from "./problem.ts";
import type { Contents } from "./smt/contents.ts";
import type { Term } from "./smt/terms.ts";

/** That a goal is never hit, or that twins are always equal. Users see only the first kind. */
export type Claim = Property | readonly [Net | Memory, Net | Memory];

export function breaks(session: Session, claim: Claim, cycle: number): Term {
  if ("action" in claim) return session.hits(claim, cycle);
  const { terms } = session.unrolling;
  const [a, b] = claim.map((holder) => session.unrolling.cycle(cycle).state.get(holder) as Contents);
  return terms.not(terms.and(a.map((part, i) => terms.equal(part, b[i]))));
}

/** Some of the claims that can be broken in a cycle while `given` holds. None only if none can. */
export async function someBroken(
  session: Session,
  claims: readonly Claim[],
  cycle: number,
  given: readonly Term[] = [],
): Promise<Set<Claim>> {
  const { solver, unrolling } = session;
  const events = claims.map((claim) => breaks(session, claim, cycle));
  solver.define(events);
  if (!(await solver.check(...given, unrolling.terms.or(events)))) return new Set();
  const happened = await solver.values(events);
  if (!happened.includes(1n)) throw new Error("z3's solution breaks none of the claims that it was asked to");
  return new Set(claims.filter((_, i) => happened[i]));
}

export class Induction {
  readonly #proved: Claim[] = [];
  /** In how many cycles the solver has been told of the assumptions and of all that is proved. */
  #told = 0;

  constructor(
    private readonly problem: Problem,
    private readonly session: Session,
  ) {}

  /** Those of the claims that it proves. They must all be known to hold in the first `k` cycles that count. */
  async prove(claims: readonly Claim[], k: number): Promise<readonly Claim[]> {
    const { session } = this;
    const { terms } = session.unrolling;
    const hold = (some: readonly Claim[], cycle: number): Term =>
      terms.not(terms.or(some.map((claim) => breaks(session, claim, cycle))));
    for (; this.#told <= k; this.#told++)
      session.solver.assert(hold([...this.problem.assumptions, ...this.#proved], this.#told));

    let left = claims;
    for (;;) {
      const before = Array.from({ length: k }, (_, cycle) => hold(left, cycle));
      const broken = await someBroken(session, left, k, before);
      if (broken.size === 0) break;
      left = left.filter((claim) => !broken.has(claim));
    }
    for (const claim of left) this.#proved.push(claim);
    for (let cycle = 0; cycle <= k; cycle++) session.solver.assert(hold(left, cycle));
    return left;
  }
}
