/** Runs recorded pokes again, to learn what the outputs were at each time. */
import type { Net } from "../../netlist/types.ts";
import type { Stored } from "../../sim/engine.ts";
import { AssertionFailure } from "../../sim/errors.ts";
import { Interpreter } from "../../sim/interpreter.ts";
import { Kernel } from "../../sim/kernel.ts";
import type { Poke } from "../../sim/poke.ts";
import type { Simulation } from "../../sim/simulation.ts";

/** A time at which something was done, or an output changed. */
export interface Moment {
  readonly time: number;
  readonly pokes: readonly Poke[];
  /** The outputs that settled at a new value. */
  readonly changes: readonly (readonly [Net, Stored])[];
}

export interface Timeline {
  readonly moments: readonly Moment[];
  /** The nets that processes wait on, and that are 1 at power-on. */
  readonly highAtPowerOn: ReadonlySet<Net>;
}

export function replay(simulation: Simulation, recorded: readonly Poke[]): Timeline {
  const { netlist } = simulation;
  // The exported design starts without X, so that is the run to expect.
  const engine = simulation.engine.x ? new Interpreter(netlist, { x: false }) : simulation.newEngine();
  const kernel = new Kernel(netlist, engine);
  const triggers = netlist.processes.flatMap((process) => process.triggers.map(({ net }) => net));
  const highAtPowerOn = new Set(triggers.filter((net) => engine.get(net)));
  const outputs = netlist.top.nets.filter((net) => net.direction === "output");
  const latest = new Map<Net, Stored>();
  const moments: Moment[] = [];
  let pokes: Poke[] = [];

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
  const advanceTo = (time: number): void => {
    while (kernel.time < time) despiteAssertions(() => kernel.advanceTo(time));
  };

  kernel.observers.add({ sample });
  for (const poke of recorded) {
    advanceTo(poke.time);
    pokes.push(poke);
    despiteAssertions(() => kernel.apply(poke));
    const clock = poke.kind === "release" && kernel.clockOn(poke.net);
    // A released clock is back on its wave at once.
    if (clock) pokes.push({ time: poke.time, kind: "set", net: clock.net, value: Number(clock.level) });
  }
  advanceTo(simulation.time);
  sample(simulation.time);
  return { moments, highAtPowerOn };
}
