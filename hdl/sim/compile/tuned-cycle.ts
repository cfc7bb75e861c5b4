/** A cycle that is compiled again for the way in which one run uses the design. */
import type { Net, Process } from "../../netlist/types.ts";
import type { Compiler } from "./compiler.ts";
import type { Effect } from "./effects.ts";
import { flattened } from "./flatten.ts";
import { gated, unitsOf } from "./gates.ts";
import { addGuards } from "./guards.ts";
import { Logic } from "./logic.ts";
import { readersFirst } from "./reorder.ts";
import { Samples } from "./samples.ts";
import { Checks, type Steady } from "./steady.ts";
import type { Compiled } from "./wasm.ts";

export class TunedCycle {
  /** The caller takes them, before it asks for a runner. */
  readonly samples: Samples;
  readonly #logic: Logic;
  readonly #checks: Checks;
  readonly #stop: readonly Effect[];
  readonly #parts: readonly (readonly Effect[])[];

  /**
   * Its runners are right only from a state that has the `steady` values. Leave those out only to skip parts at rest:
   * it then shares the compiler's graph, which guards must never change.
   */
  constructor(
    private readonly compiler: Compiler,
    processes: readonly Process[],
    until: readonly Net[],
    steady: Steady | undefined,
  ) {
    const { storage, forced } = compiler.logic;
    const logic = steady ? new Logic(compiler.netlist, storage, forced, steady) : compiler.logic;
    const checks = new Checks(logic.graph, storage, steady ?? new Map());
    const checked = compiler.parts(logic, processes).map((part) => checks.added(part));
    const [stop, ...parts] = compiler.withLoads(logic, [compiler.stop(logic, until), ...checked]);
    this.#logic = logic;
    this.#checks = checks;
    this.#stop = stop;
    this.#parts = parts;
    this.samples = new Samples([...stop, ...parts.flat()], logic);
  }

  /** Whether the last call of a runner changed a steady value. Call it once after each. */
  leftSteadyState(): boolean {
    const { address, count } = this.#checks;
    const flags = this.#logic.storage.bytes.subarray(address, address + count);
    const raised = flags.includes(1);
    if (raised) flags.fill(0);
    return raised;
  }

  /** A runner that skips the parts whose numbers are in `resting` while they are at rest. Ask for only one. */
  runner(resting: ReadonlySet<number>): Compiled {
    if (resting.size > 0) return this.#skipping(resting);
    const { compiler, samples } = this;
    const { graph } = this.#logic;
    const ordered = readersFirst(flattened(this.#parts.flat(), graph, samples), compiler.reports.any);
    addGuards(graph, samples);
    return compiler.looped(this.#logic, [...this.#stop, ...ordered], samples, this.#checks);
  }

  #skipping(resting: ReadonlySet<number>): Compiled {
    const { compiler } = this;
    const { graph, storage } = this.#logic;
    const awake = storage.newPlane(1, this.#parts.length);
    const effects = unitsOf(this.#parts, compiler.reports.any).flatMap((unit, i) =>
      resting.has(i) && unit.inputs ? gated(graph, storage, unit, awake, i) : unit.effects,
    );
    const run = compiler.looped(this.#logic, [...this.#stop, ...effects]);
    return (cycles) => {
      storage.bytes.fill(1, awake.address, awake.address + awake.depth);
      return run(cycles);
    };
  }
}
