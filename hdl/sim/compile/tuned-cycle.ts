/** A cycle that is compiled again for the way in which one run uses the design. */
import { joinBranches } from "./branches.ts";
import type { Compiler, Cycle } from "./compiler.ts";
import { withoutDeadStores } from "./dead-stores.ts";
import { withDecoderTables } from "./decoders.ts";
import type { Effect } from "./effects.ts";
import { flattened } from "./flatten.ts";
import { Graph } from "./graph.ts";
import { addGuards } from "./guards.ts";
import { withoutHolds } from "./holds.ts";
import { withQuietLogicStored } from "./quiet-logic.ts";
import { Samples } from "./samples.ts";
import { schedule } from "./schedule.ts";
import { specialised } from "./specialise.ts";
import { Checks, type Steady } from "./steady.ts";
import type { Compiled } from "./wasm.ts";

export class TunedCycle {
  /** The caller takes them, before it asks for a runner. */
  readonly samples: Samples;
  /** It has a graph of its own, since some passes change nodes in place. */
  readonly #graph = new Graph();
  readonly #checks: Checks;
  readonly #stop: readonly Effect[];
  readonly #effects: readonly Effect[];

  /** Its runner is right only from a state that has the `steady` values. */
  constructor(
    private readonly compiler: Compiler,
    cycle: Cycle,
    steady: Steady,
  ) {
    const { logic } = compiler;
    const graph = this.#graph;
    const { stop, parts } = specialised(cycle, logic.graph, graph, steady);
    this.#checks = new Checks(graph, logic.storage, steady);
    const checked = this.#checks.added(withoutDeadStores(parts.flat()));
    [this.#stop, this.#effects] = withDecoderTables([stop, checked], graph, logic);
    this.samples = new Samples([...this.#stop, ...this.#effects], graph, logic);
  }

  /** Whether the last call of the runner changed a steady value. Call it once after each. */
  leftSteadyState(): boolean {
    const { address, count } = this.#checks;
    const flags = this.compiler.logic.storage.bytes.subarray(address, address + count);
    const raised = flags.includes(1);
    if (raised) flags.fill(0);
    return raised;
  }

  /** Ask for only one. */
  runner(): Compiled {
    const { compiler, samples } = this;
    const graph = this.#graph;
    const branching = joinBranches(withoutHolds(this.#effects, samples.nodes), compiler.reports.any);
    const arranged = compiler.arranged(flattened(branching, graph, samples), graph);
    addGuards(graph, samples);
    const { effects, refreshes } = withQuietLogicStored(arranged, graph, compiler.logic, samples);
    const steps = schedule([...this.#stop, ...effects], graph, samples);
    return compiler.looped(steps, { checks: this.#checks, refreshes });
  }
}
