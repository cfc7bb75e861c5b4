/** Compiles the two things that a simulation asks for: settling some wires, and running cycles. */
import type { Net, Netlist, Process } from "../../netlist/types.ts";
import { binary } from "./algebra.ts";
import { type Effect, EffectBuilder, ifElse } from "./effects.ts";
import { emit } from "./emit.ts";
import type { Node } from "./graph.ts";
import { coneOf } from "./hazards.ts";
import { withLoads } from "./loads.ts";
import { Logic } from "./logic.ts";
import { readersFirst } from "./reorder.ts";
import { Reports } from "./reports.ts";
import type { Samples } from "./samples.ts";
import { schedule } from "./schedule.ts";
import type { Checks } from "./steady.ts";
import type { Plane, Storage } from "./storage.ts";
import {
  Code,
  type Compiled,
  FIRST_FUNCTION,
  I32,
  instantiate,
  Op,
  Simd,
  type WasmFunction,
} from "./wasm.ts";
import { anyBit } from "./wide.ts";

export interface Settler {
  readonly run: Compiled;
  /** The state that the wires depend on. */
  readonly reads: ReadonlySet<Plane>;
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
      run: once(logic, stores),
      reads: new Set([...coneOf(stores)].flatMap(({ plane }) => plane ?? [])),
    };
  }

  /** Code that sets `flag` to whether any of these nets is not 0. */
  tester(nets: readonly Net[]): { run: Compiled; flag: Plane } {
    const { logic } = this;
    const flag = logic.storage.newPlane(1);
    const index = logic.graph.constant(1, 0);
    return {
      run: once(logic, [{ kind: "store", plane: flag, index, value: anySet(logic, nets), keep: 0n }]),
      flag,
    };
  }

  /** Code that takes a number of cycles and returns how many it ran. */
  runner(processes: readonly Process[], until: readonly Net[]): Compiled {
    const { logic } = this;
    const cycle = [
      ...this.stop(logic, until),
      ...readersFirst(this.parts(logic, processes).flat(), this.reports.any),
    ];
    return this.looped(logic, this.withLoads(logic, [cycle])[0]);
  }

  /** A runner for one cycle, which reads these wires from storage instead of working them out again. */
  settledRunner(processes: readonly Process[], wires: readonly Net[]): Compiled {
    const { storage, forced } = this.logic;
    const logic = new Logic(this.netlist, storage, new Set([...forced, ...wires]));
    return this.looped(logic, readersFirst(this.parts(logic, processes).flat(), this.reports.any));
  }

  /** Whether to stop after an edge is worked out at the start of the next cycle, where it shares its logic with that cycle's. */
  stop(logic: Logic, until: readonly Net[]): Effect[] {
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
      ...resets.map((reset): Effect => ({ kind: "store", ...reset, index, keep: 0n })),
    ];
  }

  withLoads(logic: Logic, parts: readonly (readonly Effect[])[]): (readonly Effect[])[] {
    return withLoads(parts, logic, (effects) => once(logic, effects));
  }

  /** The only wires that a cycle stores, since the next one may need what they had. */
  #latches(logic: Logic): Effect[] {
    const effects = new EffectBuilder(logic, this.reports);
    const latches = this.netlist.nets.filter((net) => net.latch && !logic.forced.has(net));
    return latches.flatMap((net) => effects.storeNet(net, logic.valueOf(net)));
  }

  /** A runner for the effects of a cycle. It also returns after one that sets a flag of `checks`. */
  looped(logic: Logic, cycle: readonly Effect[], samples?: Samples, checks?: Checks): Compiled {
    const parts = emit(schedule(cycle, samples), logic);
    const { address: resumed } = this.resumed;
    const [cycles, done] = [0, 1];
    const code = new Code().open(Op.block).open(Op.loop);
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
    return link(logic, parts, { parameters: 1, returns: true, locals: [I32], code });
  }

  /** A cycle, cut where one module's processes end and the next one's begin. The latches come last. */
  parts(logic: Logic, processes: readonly Process[]): Effect[][] {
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

function once(logic: Logic, effects: readonly Effect[]): Compiled {
  const parts = emit(schedule(effects), logic);
  const code = new Code();
  for (const i of parts.keys()) code.indexed(Op.call, FIRST_FUNCTION + i);
  return link(logic, parts, { parameters: 0, returns: false, locals: [], code });
}

function link({ storage, host }: Logic, parts: readonly WasmFunction[], main: WasmFunction): Compiled {
  return instantiate([...parts, main], storage.memory, host.perform);
}
