/**
 * Finds assumptions that cannot be met. Anything follows from those, so they must not end in "proved".
 *
 * It is not enough that some run keeps them all: one that stays in reset does, whatever they say. So each must also be
 * able to apply. One that is not seen to is an error if it waits only for a reset to end, or if no state at all would do.
 * Otherwise it may just need more cycles, and the report says so.
 */
import { InputError } from "../io/input-error.ts";
import { isActiveLow } from "../netlist/active-low.ts";
import { operation } from "../netlist/expr.ts";
import { not } from "../netlist/gates.ts";
import { placeOf } from "../netlist/problems.ts";
import type { Expr } from "../netlist/types.ts";
import { subexpressions } from "../netlist/walk.ts";
import { ALWAYS } from "./flatten.ts";
import type { Property } from "./model.ts";
import type { Problem, Session, Sessions } from "./problem.ts";
import type { Term } from "./smt/terms.ts";

const RESET_NAME = /^(\w+_)?[an]?(rst|reset)(_?n)?$/i;

export function cannotBeMet(assumptions: readonly Property[], how: string): InputError {
  const lines = assumptions.map(({ action }) => `\n  ${placeOf(action)}: ${action.message}`);
  const subject = assumptions.length === 1 ? "an assumption" : "the assumptions";
  return new InputError(`${subject} cannot be met ${how}, so nothing is proved:${lines.join("")}`);
}

/** Whether all these assumptions hold from cycle 0 to `last`. */
function kept(session: Session, assumptions: readonly Property[], last: number): Term {
  return session.unrolling.terms.and(
    Array.from({ length: last + 1 }, (_, cycle) => session.avoids(assumptions, cycle)),
  );
}

/** Throws, with the fewest assumptions that are to blame, unless some run of `depth` cycles keeps them all. */
async function checkForRun(session: Session, assumptions: readonly Property[], depth: number): Promise<void> {
  const { solver } = session;
  if (await solver.check(kept(session, assumptions, depth - 1))) return;
  let last = 0;
  while (await solver.check(kept(session, assumptions, last))) last++;
  let needed = assumptions;
  for (const one of assumptions) {
    const rest = needed.filter((other) => other !== one);
    if (!(await solver.check(kept(session, rest, last)))) needed = rest;
  }
  throw cannotBeMet(needed, `in cycle ${last}`);
}

/** Whether only a reset keeps an assumption from applying. In Verilog, a reset is told by its name. */
function waitsOnlyForReset({ action, guard, process }: Property): boolean {
  const first = process?.body[0];
  if (first?.kind === "if" && first.origin === process?.origin) return first.otherwise.includes(action);
  return [...subexpressions([guard])].every(
    (expr) => expr.op !== "net" || /(^|_)[an]?(rst|reset)/i.test(expr.name),
  );
}

/** Conditions that each say that a reset is over: that of a goal's block, or an input that is named as a reset. */
function resetsReleased({ goals, model }: Problem): Expr[] {
  const ofBlocks = goals.flatMap(({ process }) => {
    const first = process?.body[0];
    if (first?.kind !== "if" || first.origin !== process?.origin) return [];
    return first.branches.reduce((none, { condition }) => operation("and", 1, none, not(condition)), ALWAYS);
  });
  const named = model.inputs.filter(({ name, width }) => width === 1 && RESET_NAME.test(name));
  return [...ofBlocks, ...named.map((net) => (isActiveLow(net.name) ? net : not(net)))];
}

/** Throws if the assumptions hold the design in reset, although none of them waits for its end. */
async function checkForRelease(session: Session, problem: Problem, depth: number): Promise<void> {
  const { solver, unrolling } = session;
  const released = resetsReleased(problem);
  const isOver = (cycle: number): Term =>
    unrolling.terms.or(released.map((each) => session.valueOf(each, cycle)));
  for (let cycle = 0; cycle < depth; cycle++)
    if (await solver.check(kept(session, problem.assumptions, cycle), isOver(cycle))) return;
  if (await solver.check(isOver(depth - 1)))
    throw cannotBeMet(problem.assumptions, `out of reset, in any of the first ${depth} cycles`);
}

/** Throws for those that cannot be met. Returns those that could not be met within `depth` cycles, but might later. */
export async function checkAssumptions(
  problem: Problem,
  sessions: Sessions,
  depth: number,
): Promise<Property[]> {
  const { assumptions } = problem;
  const session = sessions.start(problem, "power-on");
  await checkForRun(session, assumptions, depth);

  // Those under the same conditions stand or fall together.
  const groups = new Map<Term, Property[]>();
  for (const assumption of assumptions) {
    const guard = session.valueOf(assumption.guard, depth - 1);
    if (guard !== session.unrolling.terms.true) groups.set(guard, [...(groups.get(guard) ?? []), assumption]);
  }
  const doubtful: Property[] = [];
  for (const group of groups.values()) {
    const canApply = async (
      within: Session,
      given: readonly Property[],
      cycles: number,
    ): Promise<boolean> => {
      for (let cycle = 0; cycle < cycles; cycle++)
        if (await within.solver.check(kept(within, given, cycle), within.valueOf(group[0].guard, cycle)))
          return true;
      return false;
    };
    if (await canApply(session, assumptions, depth)) continue;
    // If the others rule its conditions out, it is merely needless.
    if (
      !(await canApply(
        session,
        assumptions.filter((each) => !group.includes(each)),
        depth,
      ))
    )
      continue;
    if (waitsOnlyForReset(group[0]))
      throw cannotBeMet(group, `out of reset, in any of the first ${depth} cycles`);
    const anywhere = sessions.start(problem, "any state");
    if (!(await canApply(anywhere, assumptions, 1)))
      throw cannotBeMet(group, "under the enclosing conditions");
    anywhere.solver.stop();
    doubtful.push(...group);
  }
  await checkForRelease(session, problem, depth);
  session.solver.stop();
  return doubtful;
}
