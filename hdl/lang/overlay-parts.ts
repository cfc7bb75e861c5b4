/**
 * Makes each assignment to a part a whole one: the value that the net would have had so far, with the part replaced.
 * In `r.next(a); r.bit(0).next(b)`, the second becomes `r.next({a[7:1], b})`.
 */
import { constExpr, operation } from "../netlist/expr.ts";
import { branchConditions, isExhaustive } from "../netlist/rewrite.ts";
import type { Assign, Expr, If, Net, Statement, Switch } from "../netlist/types.ts";
import { actionsOf, pathOf } from "../netlist/walk.ts";
import { report } from "./recorder.ts";
import { isPartial, type PartialAssign, updated } from "./update.ts";

/** What a net is given on the way to some statement. None for a wire that some path has not assigned. */
type SoFar = (net: Net) => Expr | undefined;
type Changes = Map<Net, Expr | undefined>;

function wholeOf({ kind, target, origin, update }: PartialAssign, before: Expr | undefined): Assign {
  const value = updated(before ?? constExpr(target.width, 0n), update);
  if (target.storage === "wire") return { kind, target, value, origin };
  const fixed = { offset: constExpr(32, BigInt(update.low)), value: update.value };
  return { kind, target, value, origin, part: update.mask ? update.select : fixed } as Assign;
}

function guarded(assignment: Assign, condition: Expr | undefined): Statement {
  if (!condition) return assignment;
  return {
    kind: "if",
    branches: [{ condition, body: [assignment] }],
    otherwise: [],
    origin: assignment.origin,
  };
}

/** A net's value after a statement with branches, from its value after each branch and after `otherwise`. */
function valueAfter(
  statement: If | Switch,
  values: (Expr | undefined)[],
  conditions: readonly Expr[],
): Expr | undefined {
  if (isExhaustive(statement)) values.pop();
  if (values.includes(undefined)) return undefined;
  return (values as Expr[]).reduceRight((later, value, i) =>
    value === later ? later : operation("mux", value.width, conditions[i], value, later),
  );
}

/** `isDrivable` tells the nets whose faults are worth reporting. */
export function overlayParts(body: Statement[], isDrivable: (net: Net) => boolean): Statement[] {
  const followed = new Set(actionsOf(body).flatMap((action) => (isPartial(action) ? action.target : [])));

  const follow = (statements: Statement[], before: SoFar): Changes => {
    const changes: Changes = new Map();
    const soFar: SoFar = (net) => (changes.has(net) ? changes.get(net) : before(net));
    for (const [i, statement] of statements.entries()) {
      if (isPartial(statement)) {
        const { target, origin, update } = statement;
        if (!soFar(target) && isDrivable(target)) {
          const message = (): string =>
            `a signal picks the bits of ${pathOf(target)} that this assigns; give all of them a default first, in one comb() block`;
          report("inferred latch", message, origin);
        }
        const whole = wholeOf(statement, soFar(target));
        statements[i] = guarded(whole, target.storage === "reg" ? update.select?.guard : undefined);
        changes.set(target, whole.value);
      } else if (statement.kind === "assign" && followed.has(statement.target)) {
        changes.set(statement.target, statement.value);
      } else if (statement.kind === "if" || statement.kind === "switch") {
        const bodies = [...statement.branches.map((branch) => branch.body), statement.otherwise];
        const arms = bodies.map((arm) => follow(arm, soFar));
        const conditions = branchConditions(statement);
        for (const net of new Set(arms.flatMap((arm) => [...arm.keys()]))) {
          const values = arms.map((arm) => (arm.has(net) ? arm.get(net) : soFar(net)));
          changes.set(net, valueAfter(statement, values, conditions));
        }
      }
    }
    return changes;
  };
  if (followed.size > 0) follow(body, (net) => (net.storage === "reg" ? net : undefined));
  return body;
}
