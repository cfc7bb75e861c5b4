/** Counts the states and transitions of state machines: registers of an enumeration that are only ever given constants. */
import { ALWAYS, assignedValue, both, decided } from "../formal/flatten.ts";
import { catExpr, readExpr } from "../netlist/expr.ts";
import { not } from "../netlist/gates.ts";
import type { Expr, Net, Netlist, Process, Statement } from "../netlist/types.ts";
import { actionsOf, project } from "../netlist/walk.ts";
import type { Engine } from "../sim/engine.ts";
import { type Counters, plusOne } from "./counters.ts";

/** The table has a count for every pair of codes. */
const WIDEST_STATE = 8;
/** A condition on the state may go by another name, as `idle` does; it is followed through this many wires. */
const WIRES_FOLLOWED = 4;

/** What a tree of muxes can give. `select` tells which way a mux goes, if that is known. */
function outcomes(root: Expr, select: (condition: Expr) => bigint | undefined): Expr[] {
  const reached = new Set([root]);
  for (const { op, args } of reached) {
    if (op !== "mux") continue;
    const way = select(args[0]);
    if (way !== 0n) reached.add(args[1]);
    if (way !== 1n) reached.add(args[2]);
  }
  return [...reached].filter(({ op }) => op !== "mux");
}

function successors(state: Net, next: Expr, from: bigint, { drivers }: Netlist): Set<bigint> {
  const given = (expr: Expr, wires: number): bigint | undefined =>
    decided(expr, state, from, (net) => {
      const driver = wires > 0 && net.width === 1 ? drivers.get(net)?.at(-1) : undefined;
      return driver?.kind === "assign" ? given(driver.value, wires - 1) : undefined;
    });
  const values = outcomes(next, (condition) => given(condition, WIRES_FOLLOWED));
  return new Set(values.map((value) => (value.op === "const" ? value.value : from)));
}

function countMachine(
  state: Net,
  body: readonly Statement[],
  counters: Counters,
  netlist: Netlist,
): Statement[] {
  const next = assignedValue(project(body, state), state);
  const place = counters.placeOf(state.origin);
  if (!place || outcomes(next, () => undefined).some((value) => value.op !== "const" && value !== state))
    return [];

  const codes = 2 ** state.width;
  const table = counters.table(codes * codes);
  const times = (engine: Engine, from: number, to: number): number =>
    Number(engine.getWord(table, from * codes + to));
  const members = Object.entries(state.members ?? {});
  for (const [name, code] of members) {
    // The state that a simulation ends in has been entered, and not yet left.
    const read = (engine: Engine): number =>
      Math.max(
        members.reduce((sum, [, to]) => sum + times(engine, code, to), 0),
        members.reduce((sum, [, from]) => sum + times(engine, from, code), 0),
      );
    counters.probes.push({ point: { ...place, kind: "state", label: `${state.name}: ${name}` }, read });
    const possible = successors(state, next, BigInt(code), netlist);
    for (const [nextName, to] of members) {
      if (to === code || !possible.has(BigInt(to))) continue;
      const point = { ...place, kind: "transition", label: `${state.name}: ${name} → ${nextName}` } as const;
      counters.probes.push({ point, read: (engine) => times(engine, code, to) });
    }
  }
  const address = catExpr([state, next]);
  return [
    {
      kind: "write",
      target: table,
      address,
      low: 0,
      value: plusOne(readExpr(table, address)),
      origin: state.origin,
    },
  ];
}

/** Statements to add to a process. What a reset does is no transition. */
export function countStates({ body, origin }: Process, counters: Counters, netlist: Netlist): Statement[] {
  const [first] = body;
  const reset = first?.kind === "if" && first.origin === origin ? first : undefined;
  const running = reset?.otherwise ?? body;
  const targets = actionsOf(running).flatMap((action) => (action.kind === "assign" ? action.target : []));
  const machines = new Set(
    targets.filter(({ members, anonymous, width }) => members && !anonymous && width <= WIDEST_STATE),
  );
  const counting = [...machines].flatMap((state) => countMachine(state, running, counters, netlist));
  if (!reset || counting.length === 0) return counting;
  const condition = reset.branches.reduce((none, branch) => both(none, not(branch.condition)), ALWAYS);
  return [{ kind: "if", branches: [{ condition, body: counting }], otherwise: [], origin }];
}
