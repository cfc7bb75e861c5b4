/** Runs a solver's trace on the reference interpreter. What is reported is what the interpreter saw. */
import { shortName } from "../bench/recording.ts";
import type { Module } from "../lang/module.ts";
import { operation } from "../netlist/expr.ts";
import { placeOf } from "../netlist/problems.ts";
import type { Expr, Net, Netlist, Process, Statement } from "../netlist/types.ts";
import { subexpressions } from "../netlist/walk.ts";
import { NO_STOP } from "../sim/edges.ts";
import type { CycleEngine } from "../sim/engine.ts";
import { readDigits } from "../sim/read.ts";
import { Simulation } from "../sim/simulation.ts";
import { drawText } from "../wave/text-wave.ts";
import { VcdWriter } from "../wave/vcd-writer.ts";
import { isX } from "./free.ts";
import { modelOf, type Property } from "./model.ts";
import type { Problem } from "./problem.ts";
import type { Trace } from "./trace.ts";

export interface Replay {
  /** The text waveform has a column for each cycle. */
  readonly waveform: string;
  /** The values, in the last cycle, of the signals that the goal reads. */
  readonly values: ReadonlyMap<Net, bigint>;
}

export const PERIOD = 10;
const MOST_INPUTS_SHOWN = 24;
const MOST_SIGNALS_SHOWN = 12;
const PAGE_WIDTH = 120;

/** A simulation that no assertion stops, and what runs a process in it all the same. */
function unstoppable(netlist: Netlist): { simulation: Simulation; fails(process: Process): boolean } {
  // A comparison is a netlist that no module made.
  const design = { [Symbol.for("posedge.elaborate")]: (): Netlist => netlist } as unknown as Module<object>;
  const simulation = new Simulation(design, {
    engine: "interpreter",
    coverage: false,
    print: (): void => {},
  });
  const engine = simulation.engine as CycleEngine;
  const run = engine.run.bind(engine);
  engine.run = (...args): ReturnType<typeof run> => ({ ...run(...args), failed: undefined });
  return { simulation, fails: (process) => run([process], 1, NO_STOP).failed !== undefined };
}

/** A process that does nothing, but fails when the property is hit. */
function detector({ action, body }: Property): Process {
  const { condition, role, origin } = action;
  const test = {
    ...action,
    role: undefined,
    condition: role === "cover" ? operation("not", 1, condition) : condition,
  };
  const only = (statements: readonly Statement[]): Statement[] =>
    statements.flatMap((statement): Statement[] => {
      if (statement.kind !== "if" && statement.kind !== "switch") return statement === action ? [test] : [];
      const branches = statement.branches.map((branch) => ({ ...branch, body: only(branch.body) }));
      return [{ ...statement, branches, otherwise: only(statement.otherwise) } as Statement];
    });
  return { triggers: [], body: only(body), origin };
}

/** The named signals that a property reads. */
function signalsOf({ action, guard }: Property, { drivers }: Netlist): Net[] {
  const reached = new Set<Expr>([...subexpressions([action.condition]), ...subexpressions([guard])]);
  for (const expr of reached) {
    const driver = expr.op === "net" && expr.anonymous ? drivers.get(expr)?.at(-1) : undefined;
    if (driver?.kind === "assign") for (const part of subexpressions([driver.value])) reached.add(part);
  }
  return [...reached].filter((expr): expr is Net => expr.op === "net" && !expr.anonymous);
}

/** Throws unless the trace keeps the assumptions and hits the goal in its last cycle. */
export function replay(problem: Problem, goal: Property, trace: Trace, vcd?: string): Replay {
  const { netlist, model } = problem;
  const { simulation, fails } = unstoppable(netlist);
  const signals = signalsOf(goal, netlist);
  const isShown = (net: Net): boolean =>
    isX(net)
      ? trace.inputs.some((given) => given.get(net))
      : !net.free || !signals.some(({ origin }) => origin === net.origin);
  const inputs = modelOf(netlist, [goal]).inputs.filter(isShown).slice(0, MOST_INPUTS_SHOWN);
  const lanes = [...new Set([...inputs, ...signals.slice(0, MOST_SIGNALS_SHOWN)])].map((net) => ({
    net,
    name: shortName(net, netlist),
    width: net.width,
    members: net.members,
    values: [] as string[],
  }));
  const assumptions = problem.assumptions.map(detector);
  const set = (net: Net, value: bigint): void =>
    simulation.poke({ time: simulation.time, kind: "set", net, value });
  const waves = vcd === undefined ? undefined : new VcdWriter(simulation, vcd);
  let values = new Map<Net, bigint>();
  try {
    for (const { holder, address = 0, value } of trace.start) {
      if ("depth" in holder) simulation.poke({ time: 0, kind: "word", memory: holder, address, value });
      else set(holder, value);
    }
    for (const [cycle, given] of trace.inputs.entries()) {
      for (const [net, value] of given) set(net, value);
      const clock = cycle === 0 && model.clock?.net;
      if (clock) simulation.poke({ time: 0, kind: "clock", net: clock, period: PERIOD, offset: 0 });
      simulation.settle();
      for (const lane of lanes) lane.values.push(readDigits(simulation.engine, lane.net));
      const isLast = cycle === trace.inputs.length - 1;
      if (assumptions.some(fails) || (isLast && !fails(detector(goal))))
        throw new Error(
          `the simulator does not bear out the solver's run for ${placeOf(goal.action)}, in cycle ${cycle}; this is a bug in posedge or in z3`,
        );
      if (isLast) values = new Map(signals.map((net) => [net, BigInt(simulation.engine.get(net))]));
      simulation.advanceTo(simulation.time + PERIOD);
    }
  } finally {
    waves?.close();
    simulation.close();
  }
  const times = trace.inputs.map((_, cycle) => String(cycle));
  return { waveform: drawText({ times, lanes }, { heading: "cycle", pageWidth: PAGE_WIDTH }), values };
}
