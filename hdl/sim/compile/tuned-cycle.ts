/** A cycle that is compiled again for the way in which one run uses the design. */
import type { Net, Process } from "../../netlist/types.ts";
import type { Compiler } from "./compiler.ts";
import { type Effect, EffectBuilder } from "./effects.ts";
import { flattened } from "./flatten.ts";
import { gated, type Unit, unitsOf } from "./gates.ts";
import { addGuards } from "./guards.ts";
import { Logic } from "./logic.ts";
import { readersFirst } from "./reorder.ts";
import { Samples } from "./samples.ts";
import { Checks, type Steady } from "./steady.ts";
import type { Compiled } from "./wasm.ts";

export class TunedCycle {
  /** The cycle, cut where one module's processes end and the next one's begin. */
  readonly units: readonly Unit[];
  /** The caller takes them, before it asks for a runner. */
  readonly samples: Samples;
  readonly #logic: Logic;
  readonly #checks: Checks;
  readonly #stop: readonly Effect[];

  /** Its runners are right only from a state that has the `steady` values. */
  constructor(
    private readonly compiler: Compiler,
    processes: readonly Process[],
    until: readonly Net[],
    steady: Steady,
  ) {
    const { netlist, reports } = compiler;
    const { storage, forced } = compiler.logic;
    const logic = new Logic(netlist, storage, forced, steady);
    const checks = new Checks(logic.graph, storage, steady);
    const scopes = new Map(netlist.scopes.flatMap((scope) => scope.processes.map((each) => [each, scope])));
    const effects = new EffectBuilder(logic, reports);
    const parts: Effect[][] = [];
    for (const [i, process] of processes.entries()) {
      if (i === 0 || scopes.get(process) !== scopes.get(processes[i - 1])) parts.push([]);
      for (const effect of effects.of(process.body)) parts[parts.length - 1].push(effect);
    }
    const checked = [...parts, compiler.latches(logic)].map((part) => checks.added(part));
    const [stop, ...units] = compiler.withLoads(logic, [compiler.stop(logic, until), ...checked]);
    this.#logic = logic;
    this.#checks = checks;
    this.#stop = stop;
    this.units = unitsOf(units, reports.any);
    this.samples = new Samples([...this.#stop, ...this.units.flatMap((unit) => unit.effects)], logic);
  }

  /** Whether the last call of a runner changed a steady value. Call it once after each. */
  leftSteadyState(): boolean {
    const { address, count } = this.#checks;
    const flags = this.#logic.storage.bytes.subarray(address, address + count);
    const raised = flags.includes(1);
    if (raised) flags.fill(0);
    return raised;
  }

  /** A runner that skips each of `resting` while it is at rest. Ask for only one. */
  runner(resting: ReadonlySet<Unit>): Compiled {
    const { compiler, units, samples } = this;
    const { graph, storage } = this.#logic;
    const awake = storage.newPlane(1, units.length);
    const effects = units.flatMap((unit, i) =>
      resting.has(unit) ? gated(graph, storage, unit, awake, i) : unit.effects,
    );
    const ordered =
      resting.size > 0 ? effects : readersFirst(flattened(effects, graph, samples), compiler.reports.any);
    addGuards(graph, samples);
    const run = compiler.looped(this.#logic, [...this.#stop, ...ordered], samples, this.#checks);
    if (resting.size === 0) return run;
    return (cycles) => {
      storage.bytes.fill(1, awake.address, awake.address + awake.depth);
      return run(cycles);
    };
  }
}
