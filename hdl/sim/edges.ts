/** Finds the edges that a change causes, and runs the processes that they trigger. */
import { findAliases } from "../netlist/aliases.ts";
import type { Expr, Net, Netlist, Process, Trigger } from "../netlist/types.ts";
import { faninOf, pathOf } from "../netlist/walk.ts";
import type { Clock } from "./clock.ts";
import type { CycleEngine, EdgePlan, Printed, RunResult, Unfinished, Watch } from "./engine.ts";
import { SimulationError } from "./errors.ts";

/** Someone outside the design who samples on an edge, as a register does. */
export interface Tap {
  readonly net: Net;
  readonly rising: boolean;
  readonly listener: () => void;
  level: boolean;
}

export const NO_STOP: readonly Net[] = [];

export function isTopInput(net: Net): boolean {
  return net.direction === "input" && !net.scope.parent;
}

/**
 * The asynchronous resets that the design's own logic makes, as a reset synchroniser does. They seldom change, so cycles
 * can run in bulk until one does. It gives none if the design makes a clock too.
 */
export function innerResets(netlist: Netlist, forced: ReadonlySet<Net>): Net[] | undefined {
  const triggers = netlist.processes.flatMap((process) => process.triggers);
  if (triggers.every(({ net }) => isTopInput(net))) return [];
  const aliases = findAliases(netlist, forced);
  const sourceOf = ({ net }: Trigger): Net => aliases.get(net) ?? net;
  const inner = (list: readonly Trigger[]): Net[] =>
    [...new Set(list.map(sourceOf))].filter((net) => !isTopInput(net));
  const clocks = inner(netlist.processes.flatMap((process) => process.triggers.slice(0, 1)));
  // A clock that is tied off never ticks.
  const isState = (expr: Expr): boolean =>
    expr.op === "read" || (expr.op === "net" && (expr.storage === "reg" || expr.latch === true));
  return [...faninOf(netlist, clocks)].some(isState) ? undefined : inner(triggers);
}

export class EdgeDetector {
  readonly #netlist: Netlist;
  readonly #engine: CycleEngine;
  readonly #watches = new Map<Net, Watch>();
  /** Whether a clock or reset comes from the design's own logic, so that any change may cause an edge. */
  readonly #derived: boolean;
  readonly #innerResets: readonly Net[] | undefined;
  /** The same processes are always the same array, which is how an engine finds their code. */
  readonly #together = new Map<string, readonly Process[]>();

  constructor(netlist: Netlist, engine: CycleEngine, forced: ReadonlySet<Net>) {
    this.#netlist = netlist;
    this.#engine = engine;
    const aliases = findAliases(netlist, forced);
    for (const process of netlist.processes) {
      for (const trigger of process.triggers) {
        const net = aliases.get(trigger.net) ?? trigger.net;
        const watch = this.#watches.get(net) ?? {
          net,
          posedge: [],
          negedge: [],
          level: Boolean(engine.get(net)),
        };
        this.#watches.set(net, watch);
        if (watch[trigger.edge].at(-1) !== process) watch[trigger.edge].push(process);
      }
    }
    this.#derived = ![...this.#watches.keys()].every(isTopInput);
    this.#innerResets = this.#derived ? innerResets(netlist, forced) : [];
  }

  /** The processes of a clock's rising edge, if nothing else can happen while that clock runs but what a rise sets off. */
  onlyRising(clock: Net): readonly Process[] | undefined {
    const [watch, resets] = [this.#watches.get(clock), this.#innerResets];
    if (!watch || !resets || watch.negedge.length > 0) return undefined;
    return faninOf(this.#netlist, resets).has(clock) ? undefined : watch.posedge;
  }

  /** Leaves out the inputs that no clock drives, which stand still while time passes. */
  plan(clocks: readonly Clock[]): EdgePlan {
    return {
      clocks: [...clocks],
      watches: [...this.#watches.values()].filter(
        ({ net }) => !isTopInput(net) || clocks.some((clock) => clock.net === net),
      ),
      together: (lists) => (lists.length === 1 ? lists[0] : this.#inOrder(new Set(lists.flat()))),
    };
  }

  /** Notes a level whose edge the caller has dealt with. */
  assume(net: Net, level: boolean): void {
    const watch = this.#watches.get(net);
    if (watch) watch.level = level;
  }

  /** Whether a change of `net`, or of a memory if there is none, can cause an edge. */
  sensitiveTo(net?: Net): boolean {
    return this.#derived || (net !== undefined && this.#watches.has(net));
  }

  /** Runs processes until no edge is left. Returns the first run in which an assertion failed. */
  propagate(
    taps: ReadonlySet<Tap>,
    print: (printed: Printed) => void,
    begun?: Unfinished,
  ): RunResult | undefined {
    begun?.last.printed?.forEach(print);
    let failure: RunResult | undefined = begun?.last.failed && { ...begun.last, printed: undefined };
    for (let round = begun?.rounds ?? 0; ; round++) {
      if (taps.size > 0) this.#notify(taps);
      const processes = this.#triggered(round > 1000 + this.#watches.size);
      if (!processes) return failure;
      const result = this.#engine.run(processes, 1, NO_STOP);
      result.printed?.forEach(print);
      if (result.failed) failure ??= { ...result, printed: undefined };
      if (!this.#derived && taps.size === 0) return failure;
    }
  }

  #notify(taps: ReadonlySet<Tap>): void {
    for (const tap of taps) {
      if (Boolean(this.#engine.get(tap.net)) === tap.level) continue;
      tap.level = !tap.level;
      if (tap.level === tap.rising) tap.listener();
    }
  }

  #triggered(runaway: boolean): readonly Process[] | undefined {
    let first: Process[] | undefined;
    let several: Set<Process> | undefined;
    for (const watch of this.#watches.values()) {
      if (Boolean(this.#engine.get(watch.net)) === watch.level) continue;
      if (runaway)
        throw new SimulationError(`${pathOf(watch.net)} keeps triggering itself, so time cannot advance`);
      watch.level = !watch.level;
      const processes = watch.level ? watch.posedge : watch.negedge;
      if (processes.length === 0) continue;
      if (first) several = new Set([...(several ?? first), ...processes]);
      else first = processes;
    }
    return several ? this.#inOrder(several) : first;
  }

  #inOrder(processes: ReadonlySet<Process>): readonly Process[] {
    const all = this.#netlist.processes;
    const indices = all.flatMap((process, index) => (processes.has(process) ? [index] : []));
    const key = indices.join();
    const group = this.#together.get(key) ?? indices.map((index) => all[index]);
    this.#together.set(key, group);
    return group;
  }
}
