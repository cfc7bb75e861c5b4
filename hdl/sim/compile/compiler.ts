/** Compiles the two things that a simulation asks for: settling some wires, and running cycles. */

import type { Net, Netlist, Process } from "../../netlist/types.ts";
import { binary } from "./algebra.ts";
import { joinBranches } from "./branches.ts";
import { withoutDeadStores } from "./dead-stores.ts";
import { type Effect, EffectBuilder, ifElse, store } from "./effects.ts";
import { emit } from "./emit.ts";
import type { Graph, Node } from "./graph.ts";
import { coneOf } from "./hazards.ts";
import { link, once } from "./link.ts";
import { Logic } from "./logic.ts";
import type { Refresh } from "./quiet-logic.ts";
import { withIndexedReads } from "./register-files.ts";
import { readersFirst } from "./reorder.ts";
import { Reports } from "./reports.ts";
import { type Schedule, schedule } from "./schedule.ts";
import type { Checks } from "./steady.ts";
import type { Plane, Storage } from "./storage.ts";
import { Code, type Compiled, FIRST_FUNCTION, I32, Op, Simd } from "./wasm.ts";
import { anyBit } from "./wide.ts";

export interface Settler {
  readonly run: Compiled;
  /** The state that the wires depend on. */
  readonly reads: ReadonlySet<Plane>;
}

export interface Cycle {
  /** Ends the run if the last cycle met a condition to stop. It goes first. */
  readonly stop: readonly Effect[];
  /** The effects of each module. The latches come last. */
  readonly parts: readonly (readonly Effect[])[];
}

interface LoopOptions {
  /** The runner also returns after a cycle that sets one of their flags. */
  readonly checks?: Checks;
  readonly refreshes?: readonly Refresh[];
  /** The one that the cycle was made with, if that is not the compiler's own. */
  readonly logic?: Logic;
}

export class Compiler {
  readonly reports: Reports;
  /** It is 1 once a call has run a cycle. Set it before a call that goes on with the run of the last one. */
  readonly resumed: Plane;
  readonly logic: Logic;
  /** The level that each inner reset had in the last cycle. */
  readonly #levels: ReadonlyMap<Net, Plane>;

  /** A run stops after an edge that changes one of `resets`. */
  constructor(
    readonly netlist: Netlist,
    storage: Storage,
    forced: ReadonlySet<Net>,
    resets: readonly Net[],
  ) {
    this.reports = new Reports(netlist, storage);
    this.resumed = storage.newPlane(1);
    this.logic = new Logic(netlist, storage, forced);
    this.#levels = new Map(resets.map((net) => [net, storage.newPlane(1)]));
  }

  /** Code that stores these wires' values. */
  settler(wires: readonly Net[]): Settler {
    const { logic } = this;
    const effects = new EffectBuilder(logic, this.reports);
    const stores = wires.flatMap((net) => effects.storeNet(net, logic.valueOf(net)));
    return {
      run: once(logic, logic.graph, stores),
      reads: new Set([...coneOf(stores)].flatMap(({ plane }) => plane ?? [])),
    };
  }

  /** Code that sets `flag` to whether any of these nets is not 0. */
  tester(nets: readonly Net[]): { run: Compiled; flag: Plane } {
    const { logic } = this;
    const flag = logic.storage.newPlane(1);
    const index = logic.graph.constant(1, 0);
    return {
      run: once(logic, logic.graph, [store(flag, index, anySet(logic, nets))]),
      flag,
    };
  }

  /** What the processes do at an edge. A run of such cycles stops after one that sets any of `until`. */
  cycle(processes: readonly Process[], until: readonly Net[]): Cycle {
    const { logic } = this;
    const all = [this.#stop(until), ...this.#parts(logic, processes)];
    const [stop, ...parts] = withIndexedReads(all, logic.graph);
    return { stop, parts };
  }

  /** Code that takes a number of cycles and returns how many it ran. */
  runner({ stop, parts }: Cycle): Compiled {
    const { graph } = this.logic;
    return this.looped(schedule([...stop, ...this.arranged(parts.flat(), graph)], graph));
  }

  /** The same effects, in a form that is faster to run. They must be all of a cycle. */
  arranged(effects: readonly Effect[], graph: Graph): readonly Effect[] {
    const { any } = this.reports;
    return readersFirst(withoutDeadStores(joinBranches(effects, any)), graph, any);
  }

  /** A runner for one cycle, which reads these wires from storage instead of working them out again. */
  settledRunner(processes: readonly Process[], wires: readonly Net[]): Compiled {
    const { storage, forced } = this.logic;
    const logic = new Logic(this.netlist, storage, new Set([...forced, ...wires]));
    const effects = this.arranged(this.#parts(logic, processes).flat(), logic.graph);
    return this.looped(schedule(effects, logic.graph), { logic });
  }

  /** Whether to stop after an edge is worked out at the start of the next cycle, where it shares its logic with that cycle's. */
  #stop(until: readonly Net[]): Effect[] {
    const { logic } = this;
    const { graph } = logic;
    const read = (plane: Plane): Node => graph.node("state", 1, [], { plane });
    const resets = [...this.#levels].map(([net, plane]) => ({ plane, value: anySet(logic, [net]) }));
    const stops = resets.reduce(
      (any, { plane, value }) => binary(graph, "or", any, binary(graph, "xor", value, read(plane))),
      anySet(logic, until),
    );
    const index = graph.constant(1, 0);
    return [
      ...ifElse(stops, ifElse(read(this.resumed), [{ kind: "exit" }])),
      ...resets.map(({ plane, value }) => store(plane, index, value)),
    ];
  }

  /** The only wires that a cycle stores, since the next one may need what they had. */
  #latches(logic: Logic): Effect[] {
    const effects = new EffectBuilder(logic, this.reports);
    const latches = this.netlist.nets.filter((net) => net.latch && !logic.forced.has(net));
    return latches.flatMap((net) => effects.storeNet(net, logic.valueOf(net)));
  }

  /** A runner for the steps of a cycle. */
  looped(cycle: Schedule, { checks, refreshes = [], logic = this.logic }: LoopOptions = {}): Compiled {
    const parts = emit(cycle, logic);
    const functions = [...parts];
    const { address: resumed } = this.resumed;
    const [cycles, done] = [0, 1];
    const code = new Code();
    // Anything may have been written since the last call.
    for (const { stale } of refreshes) code.i32(0).i32(1).store(1, stale.address);
    code.open(Op.block).open(Op.loop);
    for (const refresh of refreshes) {
      code.loadAt(1, refresh.stale.address).open(Op.if);
      for (const part of refresh.functions) code.indexed(Op.call, FIRST_FUNCTION + functions.push(part) - 1);
      code.end();
    }
    for (const [i, part] of parts.entries()) {
      code.indexed(Op.call, FIRST_FUNCTION + i);
      if (part.returns) code.indexed(Op.brIf, 1);
    }
    if (parts.some(({ returns }) => returns)) code.i32(0).i32(1).store(1, resumed);
    code.get(done).with("add", I32, 1).set(done);
    if (this.reports.possible) code.loadAt(1, this.reports.any.address).indexed(Op.brIf, 1);
    if (checks?.count) {
      code.loadAt(16, checks.address);
      for (let at = 16; at < checks.count; at += 16) code.loadAt(16, checks.address + at).simd(Simd.or);
      code.simd(Simd.anyTrue).indexed(Op.brIf, 1);
    }
    code.get(done).get(cycles).arithmetic("ult").indexed(Op.brIf, 0).end().end();
    code.i32(0).i32(0).store(1, resumed).get(done);
    return link(logic, functions, { parameters: 1, returns: true, locals: [I32], code });
  }

  #parts(logic: Logic, processes: readonly Process[]): Effect[][] {
    const scopes = new Map(
      this.netlist.scopes.flatMap((scope) => scope.processes.map((each) => [each, scope])),
    );
    const effects = new EffectBuilder(logic, this.reports);
    const parts: Effect[][] = [];
    for (const [i, process] of processes.entries()) {
      if (i === 0 || scopes.get(process) !== scopes.get(processes[i - 1])) parts.push([]);
      for (const effect of effects.of(process.body)) parts[parts.length - 1].push(effect);
    }
    return [...parts, this.#latches(logic)];
  }
}

function anySet(logic: Logic, nets: readonly Net[]): Node {
  const { graph } = logic;
  return nets
    .map((net) => anyBit(graph, logic.valueOf(net)))
    .reduce((either, one) => binary(graph, "or", either, one), graph.constant(1, 0));
}
