/** Tells whether a run begins with a reset by what its first edges do, whatever the reset's name, polarity and route. */
import { components } from "../../netlist/components.ts";
import type { Expr, Net, Statement } from "../../netlist/types.ts";
import { operandsOf } from "../../netlist/walk.ts";
import { NO_STOP } from "../edges.ts";
import type { Engine } from "../engine.ts";
import { Interpreter } from "../interpreter.ts";
import type { Imported } from "./imported.ts";
import type { Rewritten } from "./rewrite.ts";

/** Enough for a reset to pass a synchroniser. */
const EDGES_AHEAD = 4;

/** A value, or all that decides whether a statement runs. */
interface Cause {
  readonly args: readonly Cause[];
}

/** The registers whose next value depends on their present one, as a counter's does. Only those need a reset. */
export function loopingRegisters({ drivers, processes, registers }: Imported): Net[] {
  const causes = new Map<Cause, Cause[]>();
  const collect = (body: readonly Statement[], guard: Cause): void => {
    for (const statement of body) {
      const cause = { args: [guard, ...operandsOf(statement)] };
      if (statement.kind === "assign" && !causes.get(statement.target)?.push(cause))
        causes.set(statement.target, [cause]);
      if (!("otherwise" in statement)) continue;
      for (const arm of statement.branches) collect(arm.body, cause);
      collect(statement.otherwise, cause);
    }
  };
  for (const body of [...drivers.values(), ...processes.map((each) => each.body)])
    collect(body, { args: [] });
  const loops = components<Cause>(registers, (cause) => causes.get(cause) ?? cause.args);
  const looping = new Set(loops.flatMap(({ cyclic, nodes }) => (cyclic ? nodes : [])));
  return registers.filter((net) => looping.has(net as Expr));
}

/** Whether the next edges would clear any bit of the masks, if the inputs stayed as `engine` has them. */
export function clearsAny(
  masks: readonly Net[],
  rewritten: Rewritten,
  engine: Engine,
  forced: Iterable<Net>,
): boolean {
  const { netlist } = rewritten;
  const twin = new Interpreter(netlist);
  for (const net of netlist.nets) if (!netlist.drivers.has(net)) twin.set(net, engine.get(net));
  for (const net of forced) {
    twin.setForced(net, true);
    twin.set(net, engine.get(net));
  }
  const processes = netlist.processes.map((process) => rewritten.process(process));
  for (let edge = 0; edge < EDGES_AHEAD; edge++) {
    twin.run(processes, 1, NO_STOP);
    if (masks.some((mask) => BigInt(engine.get(mask)) & ~BigInt(twin.get(mask)))) return true;
  }
  return false;
}
