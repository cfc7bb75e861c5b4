/** Plays a design's surroundings with a contract's stimulus, one cycle after another. */
import { setImmediate } from "node:timers/promises";
import { literalFault } from "../../lang/operand.ts";
import { type Literal, probeOf } from "../../netlist/probe.ts";
import type { Net } from "../../netlist/types.ts";
import { SimulationError } from "../../sim/errors.ts";
import type { Simulation } from "../../sim/simulation.ts";
import { Random } from "../random.ts";
import {
  type BoundModule,
  type Controls,
  idleInputs,
  type ModulePort,
  portReader,
  readNet,
} from "./bind-module.ts";
import { type Connection, plainSignal } from "./connection.ts";
import type { Edge, EdgeActivity } from "./edge.ts";
import type { Frame, Reading } from "./frame.ts";
import { contractError, type Monitor } from "./monitor.ts";
import type { Sink } from "./report.ts";
import type { Checker, Terms } from "./terms.ts";
import type { Drive, Sample, Widths } from "./types.ts";

const PERIOD = 10;
const RESET_CYCLES = 2;
const CYCLES_BETWEEN_PAUSES = 1024;

/** What a driver works on. */
export interface Harness {
  readonly terms: Terms;
  readonly simulation: Simulation;
  readonly bound: BoundModule;
  readonly controls: Controls;
  readonly edge: Edge;
  readonly monitor: Monitor;
  /** Told what each clock edge does to the ports, while the edge is being chosen. */
  readonly activity?: EdgeActivity;
}

export class Driver {
  /** The time of the next edge. */
  #time: number;
  readonly #read: () => Reading[];
  /** The present value of each input that is driven in slices. */
  readonly #sliced = new Map<Net, bigint>();

  constructor(private readonly harness: Harness) {
    this.#time = harness.edge === "negedge" ? PERIOD : PERIOD / 2;
    this.#read = portReader(harness.simulation, harness.bound);
  }

  /** Starts the clock, and goes through a reset with every input at 0. */
  start(): void {
    const { terms, simulation, bound, controls } = this.harness;
    const { clock, reset } = controls;
    for (const [net, value] of bound.ties) probeOf(net).set(net, value);
    for (const net of idleInputs(bound, controls)) probeOf(net).set(net, 0);
    for (const [i, connection] of bound.connections.entries()) {
      const isClock = connection && plainSignal(connection)?.net === clock;
      if (connection && terms.ports[i].direction === "input" && !isClock) this.#set(connection, 0);
    }
    if (clock) simulation.poke({ time: 0, kind: "clock", net: clock, period: PERIOD, offset: 0 });
    if (!reset) return;
    const { net } = reset.signal;
    // An asynchronous reset acts on its edge.
    for (const level of [reset.activeLow, !reset.activeLow]) probeOf(net).set(net, level);
    for (let cycle = 0; cycle < RESET_CYCLES; cycle++) this.#cycle();
    probeOf(net).set(net, reset.activeLow);
  }

  async play(seed: number, cycles: number, sink: Sink | undefined): Promise<void> {
    const { terms, monitor } = this.harness;
    const stimulus = this.#asStimulus(() => this.#stimulus(new Random(seed)));
    let now = undefined as unknown as Sample<Widths>;
    for (let cycle = 1; cycle <= cycles; cycle++) {
      const done = this.#asStimulus(() => {
        if (!stimulus?.next) throw new TypeError("it must be a generator; write *stimulus(tools) { … }");
        const step = stimulus.next(now);
        if (!step.done) this.#apply(step.value);
        return step.done;
      });
      if (done) return;
      const frame = this.#cycle();
      now = terms.checker ? (monitor.frames.levels(frame) as Sample<Widths>) : frame.sample;
      if (cycle % CYCLES_BETWEEN_PAUSES === 0) await (sink?.drain() ?? setImmediate());
    }
  }

  #stimulus(random: Random): Generator<Drive<Widths>, void, Sample<Widths>> | undefined {
    const { terms, simulation, monitor } = this.harness;
    if (terms.checker)
      return terms.checker.stimulus(monitor.checker as Checker<Widths>, monitor.unit, random);
    return terms.stimulus?.({
      random,
      has: monitor.unit.has,
      peek: (inputs) => {
        this.#apply(inputs);
        simulation.settle();
        return monitor.frames.make(simulation.time, 0, this.#read()).sample;
      },
    });
  }

  #cycle(): Frame {
    const { simulation, monitor, controls, activity } = this.harness;
    if (activity) simulation.settle();
    const applied = activity && this.#read();
    simulation.advanceTo(this.#time - 1);
    const frame = monitor.edge(this.#time, readNet(simulation, controls.reset?.signal.net), this.#read());
    simulation.advanceTo(this.#time);
    this.#time += PERIOD;
    if (applied) {
      activity.add("negedge", applied, frame.readings);
      activity.add("posedge", frame.readings, this.#read());
    }
    return frame;
  }

  #apply(inputs: Drive<Widths> = {}): void {
    const { terms, bound, monitor } = this.harness;
    for (const [name, value] of Object.entries(inputs)) {
      const port = monitor.frames.numberOf(name);
      const connection = bound.connections[port];
      // A built-in stimulus passes on values that it read, such as a tag, which may be wider than the input.
      if (value === undefined || (terms.checker && !connection)) continue;
      const { direction } = terms.ports[port];
      const { width } = connection ?? terms.ports[port];
      const fitted = terms.checker ? (Number(value) || 0) % 2 ** width : value;
      const fault = direction === "output" ? "it is an output" : literalFault(fitted, width);
      if (fault) throw new RangeError(`cannot set ${name}: ${fault}`);
      if (connection) this.#set(connection, fitted);
    }
  }

  #set(connection: Connection<ModulePort>, value: Literal): void {
    const plain = plainSignal(connection);
    if (plain) {
      probeOf(plain.net).set(plain.net, value);
      return;
    }
    for (const { signal, low, width, inverted } of connection.taps) {
      const { net } = signal;
      const placed = (bits: bigint): bigint => BigInt.asUintN(width, bits) << BigInt(low);
      const others = (this.#sliced.get(net) ?? 0n) & ~placed(-1n);
      const whole = others | placed(inverted ? ~BigInt(value) : BigInt(value));
      this.#sliced.set(net, whole);
      probeOf(net).set(net, whole);
    }
  }

  #asStimulus<T>(code: () => T): T {
    try {
      return code();
    } catch (error) {
      if (error instanceof SimulationError) throw error;
      const { terms, simulation } = this.harness;
      throw contractError(terms.name, `stimulus at ${simulation.time} ns`, error);
    }
  }
}
