/** Compiles the two things that a simulation asks for: settling some wires, and running cycles. */
import type { Net, Netlist, Process } from "../../netlist/types.ts";
import { postorder } from "../../netlist/walk.ts";
import { binary } from "./algebra.ts";
import { type Effect, EffectBuilder, ifElse } from "./effects.ts";
import { emit } from "./emit.ts";
import { gated, type Unit, unitsOf } from "./gates.ts";
import type { Node } from "./graph.ts";
import { Logic } from "./logic.ts";
import { readersFirst } from "./reorder.ts";
import { Reports } from "./reports.ts";
import { schedule } from "./schedule.ts";
import type { Plane, Storage } from "./storage.ts";
import { Code, type Compiled, FIRST_FUNCTION, I32, instantiate, Op, type WasmFunction } from "./wasm.ts";
import { anyBit } from "./wide.ts";

export interface Settler {
  readonly run: Compiled;
  /** The state that the wires depend on. */
  readonly reads: ReadonlySet<Plane>;
}

export class Compiler {
  readonly reports: Reports;
  /** The cycles run so far in this call. */
  readonly #done: Plane;
  readonly #logic: Logic;
  readonly #netlist: Netlist;

  constructor(netlist: Netlist, storage: Storage, forced: ReadonlySet<Net>) {
    this.reports = new Reports(netlist, storage);
    this.#done = storage.newPlane(32);
    this.#logic = new Logic(netlist, storage, forced);
    this.#netlist = netlist;
  }

  /** Code that stores these wires' values. */
  settler(wires: readonly Net[]): Settler {
    const logic = this.#logic;
    const effects = new EffectBuilder(logic, this.reports);
    const values = wires.map((net) => logic.valueOf(net));
    const run = this.#once(wires.flatMap((net, i) => effects.storeNet(net, values[i])));
    const cone = new Set<Node>();
    postorder(
      values,
      (node) => cone.has(node),
      (node) => cone.add(node),
    );
    const reads = new Set([...cone].flatMap(({ plane }) => plane ?? []));
    return { run, reads };
  }

  /** Code that sets `flag` to whether any of these nets is not 0. */
  tester(nets: readonly Net[]): { run: Compiled; flag: Plane } {
    const logic = this.#logic;
    const flag = logic.storage.newPlane(1);
    const index = logic.graph.constant(1, 0);
    return {
      run: this.#once([{ kind: "store", plane: flag, index, value: anySet(logic, nets), keep: 0n }]),
      flag,
    };
  }

  /**
   * Code that takes a number of cycles and returns how many it ran. Whether to stop after an edge is worked out
   * at the start of the next cycle, where it shares its logic with that cycle's.
   */
  runner(processes: readonly Process[], until: readonly Net[]): Compiled {
    return this.#runnerOver(this.#logic, this.#cycle(this.#logic, processes), until);
  }

  /** A cycle, cut where one module's processes end and the next one's begin. */
  units(processes: readonly Process[]): Unit[] {
    const scopes = new Map(
      this.#netlist.scopes.flatMap((scope) => scope.processes.map((each) => [each, scope])),
    );
    const effects = new EffectBuilder(this.#logic, this.reports);
    const parts: Effect[][] = [];
    for (const [i, process] of processes.entries()) {
      if (i === 0 || scopes.get(process) !== scopes.get(processes[i - 1])) parts.push([]);
      for (const effect of effects.of(process.body)) parts[parts.length - 1].push(effect);
    }
    return unitsOf([...parts, this.#cycle(this.#logic, [])], this.reports.any);
  }

  /** A runner that skips each of `resting` while it is at rest. */
  gatedRunner(units: readonly Unit[], resting: ReadonlySet<Unit>, until: readonly Net[]): Compiled {
    const { graph, storage } = this.#logic;
    const awake = storage.newPlane(1, units.length);
    const cycle = units.flatMap((unit, i) =>
      resting.has(unit) ? gated(graph, storage, unit, awake, i) : unit.effects,
    );
    const run = this.#runnerOver(this.#logic, cycle, until);
    return (cycles) => {
      storage.bytes.fill(1, awake.address, awake.address + awake.depth);
      return run(cycles);
    };
  }

  /** A runner for one cycle, which reads these wires from storage instead of working them out again. */
  settledRunner(processes: readonly Process[], wires: readonly Net[]): Compiled {
    const { storage, forced } = this.#logic;
    const logic = new Logic(this.#netlist, storage, new Set([...forced, ...wires]));
    return this.#runnerOver(logic, this.#cycle(logic, processes), []);
  }

  #once(effects: readonly Effect[]): Compiled {
    const parts = emit(schedule(effects), this.#logic);
    const code = new Code();
    for (const i of parts.keys()) code.indexed(Op.call, FIRST_FUNCTION + i);
    return link(this.#logic, parts, { parameters: 0, returns: false, locals: [], code });
  }

  #cycle(logic: Logic, processes: readonly Process[]): Effect[] {
    const effects = new EffectBuilder(logic, this.reports);
    const latches = this.#netlist.nets.filter((net) => net.latch && !logic.forced.has(net));
    return [
      ...readersFirst(
        processes.flatMap(({ body }) => effects.of(body)),
        this.reports.any,
      ),
      // The only wires that a cycle stores, since the next one may need what they had.
      ...latches.flatMap((net) => effects.storeNet(net, logic.valueOf(net))),
    ];
  }

  #runnerOver(logic: Logic, cycle: readonly Effect[], until: readonly Net[]): Compiled {
    const { graph } = logic;
    const started = anyBit(graph, graph.node("state", 32, [], { plane: this.#done }));
    const exit = ifElse(anySet(logic, until), ifElse(started, [{ kind: "exit" }]));
    const parts = emit(schedule([...exit, ...cycle]), logic);

    const [cycles, done] = [0, 1];
    const code = new Code().open(Op.block).open(Op.loop);
    if (until.length > 0) code.i32(0).get(done).store(4, this.#done.address);
    for (const [i, part] of parts.entries()) {
      code.indexed(Op.call, FIRST_FUNCTION + i);
      if (part.returns) code.indexed(Op.brIf, 1);
    }
    code.get(done).with("add", I32, 1).set(done);
    if (this.reports.possible) code.loadAt(1, this.reports.any.address).indexed(Op.brIf, 1);
    code.get(done).get(cycles).arithmetic("ult").indexed(Op.brIf, 0).end().end().get(done);
    return link(logic, parts, { parameters: 1, returns: true, locals: [I32], code });
  }
}

function anySet(logic: Logic, nets: readonly Net[]): Node {
  const { graph } = logic;
  return nets
    .map((net) => anyBit(graph, logic.valueOf(net)))
    .reduce((either, one) => binary(graph, "or", either, one), graph.constant(1, 0));
}

function link({ storage, host }: Logic, parts: readonly WasmFunction[], main: WasmFunction): Compiled {
  return instantiate([...parts, main], storage.memory, host.perform);
}
