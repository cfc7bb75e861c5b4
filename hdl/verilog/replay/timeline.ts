/** Runs recorded pokes again, to learn what the outputs were at each time. */
import type { Net, Netlist } from "../../netlist/types.ts";
import { actionsOf } from "../../netlist/walk.ts";
import { CompiledEngine } from "../../sim/compile/engine.ts";
import { CycleKernel } from "../../sim/cycle-kernel.ts";
import { asyncResetsOf } from "../../sim/early-resets.ts";
import type { Engine, Stored } from "../../sim/engine.ts";
import { AssertionFailure } from "../../sim/errors.ts";
import { Interpreter } from "../../sim/interpreter.ts";
import type { Change, Poke } from "../../sim/poke.ts";
import type { Simulation } from "../../sim/simulation.ts";

/** A list holds what resets that are active from power-on write, all at once. */
export type Step = Change | readonly Change[];

/** A time at which something was done, or an output changed. */
export interface Moment {
  readonly time: number;
  readonly pokes: readonly Step[];
  /** The outputs that settled at a new value. */
  readonly changes: readonly (readonly [Net, Stored])[];
}

export interface Timeline {
  readonly moments: readonly Moment[];
  /** The nets that processes wait on, and that are 1 at power-on. */
  readonly highAtPowerOn: ReadonlySet<Net>;
}

/** The values of all that has an asynchronous reset, as the pokes that would put them there. */
function resettableState({ processes }: Netlist, engine: Engine): (Change & { value: Stored })[] {
  const actions = processes
    .filter((each) => asyncResetsOf(each).length > 0)
    .flatMap(({ body }) => actionsOf(body));
  const targets = new Set(actions.flatMap((action) => ("target" in action ? [action.target] : [])));
  return [...targets].flatMap((item): (Change & { value: Stored })[] =>
    "depth" in item
      ? Array.from({ length: item.depth }, (_, address) => ({
          time: 0,
          kind: "word",
          memory: item,
          address,
          value: engine.getWord(item, address),
        }))
      : [{ time: 0, kind: "set", net: item, value: engine.get(item) }],
  );
}

export function replay(simulation: Simulation, recorded: readonly Poke[]): Timeline {
  const { netlist } = simulation;
  // The exported design starts without X, so that is the run to expect.
  const engine =
    simulation.engine instanceof Interpreter ? new Interpreter(netlist) : new CompiledEngine(netlist);
  const kernel = new CycleKernel(netlist, engine);
  const triggers = netlist.processes.flatMap((process) => process.triggers.map(({ net }) => net));
  const highAtPowerOn = new Set(triggers.filter((net) => engine.get(net)));
  const outputs = netlist.top.nets.filter((net) => net.direction === "output");
  const latest = new Map<Net, Stored>();
  const moments: Moment[] = [];
  let pokes: Step[] = [];

  const sample = (time: number): void => {
    const changes = outputs
      .map((net) => [net, engine.get(net)] as const)
      .filter(([net, value]) => latest.get(net) !== value);
    for (const [net, value] of changes) latest.set(net, value);
    if (pokes.length > 0 || changes.length > 0) moments.push({ time, pokes, changes });
    pokes = [];
  };
  // A failed assertion was reported in the run itself, which may have gone on.
  const despiteAssertions = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      if (!(error instanceof AssertionFailure)) throw error;
    }
  };
  // Whether a Verilog simulator sees an edge at time 0 depends on the simulator, so the testbench relies on none.
  const start = (): void => {
    if (!kernel.starting) return;
    const before = resettableState(netlist, engine);
    despiteAssertions(() => kernel.start());
    const written = resettableState(netlist, engine).filter(({ value }, i) => value !== before[i].value);
    if (written.length > 0) pokes.push(written);
  };
  const advanceTo = (time: number): void => {
    if (kernel.time < time) start();
    while (kernel.time < time) despiteAssertions(() => kernel.advanceTo(time));
  };

  kernel.observers.add({ sample });
  for (const poke of recorded) {
    advanceTo(poke.time);
    if (kernel.startsBefore(poke)) start();
    if (poke.kind === "start") continue;
    pokes.push(poke);
    despiteAssertions(() => kernel.apply(poke));
    const clock = poke.kind === "release" && kernel.clockOn(poke.net);
    // A released clock is back on its wave at once.
    if (clock) pokes.push({ time: poke.time, kind: "set", net: clock.net, value: Number(clock.level) });
  }
  advanceTo(simulation.time);
  start();
  sample(simulation.time);
  return { moments, highAtPowerOn };
}
