/** Finds a design's resets by what they do, whatever their names and polarities. */
import { operation } from "../../netlist/expr.ts";
import type { Expr, Net, Netlist, Statement } from "../../netlist/types.ts";
import { faninOf } from "../../netlist/walk.ts";
import type { Engine } from "../engine.ts";
import { Interpreter } from "../interpreter.ts";
import { readLogic } from "../read.ts";
import type { Imported } from "./imported.ts";
import type { Reach } from "./reach.ts";

/** A condition at the top of a process that is never X, and the registers that start as X and get constants under it. */
export interface Reset {
  readonly condition: Expr;
  readonly registers: readonly Net[];
}

export function resetsOf({ processes }: Imported, reach: Reach): Reset[] {
  const cleared = (body: readonly Statement[]): Net[] =>
    body
      .flatMap((each) => (each.kind === "assign" && each.value.op === "const" ? each.target : []))
      .filter((net) => net.initial === undefined && reach.has(net));
  const resets: Reset[] = [];
  for (const statement of processes.flatMap(({ body }) => body)) {
    if (statement.kind !== "if") continue;
    const { branches, otherwise } = statement;
    const arms = branches.map(({ condition, body }) => ({ condition, registers: cleared(body) }));
    if (branches.length === 1 && arms[0].registers.length === 0 && !reach.has(arms[0].condition))
      arms.push({ condition: operation("not", 1, arms[0].condition), registers: cleared(otherwise) });
    for (const arm of arms) if (arm.registers.length > 0 && !reach.has(arm.condition)) resets.push(arm);
  }
  return resets;
}

/** To read an inner wire, `engine` would compile code for all of them. So the few that count are worked out apart. */
export function isAnyActive(
  resets: readonly Reset[],
  netlist: Netlist,
  engine: Engine,
  forced: ReadonlySet<Net>,
): boolean {
  const fanin = faninOf(
    netlist,
    resets.map(({ condition }) => condition),
  );
  const drivers = new Map([...netlist.drivers].filter(([net]) => fanin.has(net) && !forced.has(net)));
  const twin = new Interpreter({ ...netlist, drivers });
  for (const expr of fanin) if (expr.op === "net" && !drivers.has(expr)) twin.set(expr, engine.get(expr));
  return resets.some(({ condition }) => readLogic(twin, condition));
}
