/** Checks a design by playing its surroundings with the contract's stimulus. */
import { setImmediate } from "node:timers/promises";
import { InputError } from "../../io/input-error.ts";
import { elaborate } from "../../lang/elaborate.ts";
import type { Module } from "../../lang/module.ts";
import { literalFault } from "../../lang/operand.ts";
import { probeOf } from "../../netlist/probe.ts";
import type { Net } from "../../netlist/types.ts";
import { AssertionFailure } from "../../sim/errors.ts";
import { Simulation } from "../../sim/simulation.ts";
import { listed } from "../../wave/read/signals.ts";
import { VcdWriter } from "../../wave/vcd-writer.ts";
import { Random } from "../random.ts";
import { type BoundPorts, bindControls, bindPorts, type Controls, readNet } from "./bind-module.ts";
import type { Reading } from "./frame.ts";
import { contractError, Monitor } from "./monitor.ts";
import { makeReport, type Report, type Sink } from "./report.ts";
import type { CheckOptions, Drive, Sample, Terms, Widths } from "./types.ts";

const PERIOD = 10;
const RESET_CYCLES = 2;
const CYCLES_BETWEEN_BREATHS = 1024;

class Driver {
  /** The time of the next edge. */
  #edge: number;

  constructor(
    private readonly terms: Terms,
    private readonly simulation: Simulation,
    private readonly bound: BoundPorts,
    private readonly controls: Controls,
    private readonly monitor: Monitor,
  ) {
    this.#edge = terms.edge === "negedge" ? PERIOD : PERIOD / 2;
  }

  start(): void {
    const { simulation } = this;
    const { clock, reset } = this.controls;
    if (clock) simulation.poke({ time: 0, kind: "clock", net: clock, period: PERIOD, offset: 0 });
    if (!reset) return;
    const { net } = reset.signal;
    // An asynchronous reset acts on its edge.
    for (const level of [reset.activeLow, !reset.activeLow]) probeOf(net).set(net, level);
    for (let cycle = 0; cycle < RESET_CYCLES; cycle++) this.#cycle();
    probeOf(net).set(net, reset.activeLow);
  }

  async play(seed: number, cycles: number, sink: Sink | undefined): Promise<void> {
    const { terms, simulation, monitor, bound } = this;
    const stimulus = this.#asStimulus(() =>
      terms.stimulus?.({
        random: new Random(seed),
        has: (port) => bound.nets[monitor.frames.numberOf(port)] !== undefined,
        peek: (inputs) => {
          this.#apply(inputs);
          return monitor.frames.make(simulation.time, 0, this.#read()).sample;
        },
      }),
    ) as Generator<Drive<Widths>, void, Sample<Widths>> | undefined;
    let now = undefined as unknown as Sample<Widths>;
    for (let cycle = 1; cycle <= cycles; cycle++) {
      const done = this.#asStimulus(() => {
        if (!stimulus?.next) throw new TypeError("it must be a generator; write *stimulus(tools) { … }");
        const step = stimulus.next(now);
        if (!step.done) this.#apply(step.value);
        return step.done;
      });
      if (done) return;
      now = this.#cycle();
      if (cycle % CYCLES_BETWEEN_BREATHS === 0) await (sink?.breathe() ?? setImmediate());
    }
  }

  #cycle(): Sample<Widths> {
    const { simulation, monitor, controls } = this;
    simulation.advanceTo(this.#edge - 1);
    const { sample } = monitor.edge(
      this.#edge,
      readNet(simulation, controls.reset?.signal.net),
      this.#read(),
    );
    simulation.advanceTo(this.#edge);
    this.#edge += PERIOD;
    return sample;
  }

  #read(): Reading[] {
    return this.bound.nets.map((net) => readNet(this.simulation, net));
  }

  #apply(inputs: Drive<Widths> = {}): void {
    for (const [name, value] of Object.entries(inputs)) {
      const port = this.monitor.frames.numberOf(name);
      const { direction, width } = this.terms.ports[port];
      if (value === undefined) continue;
      const fault = direction === "output" ? "it is an output" : literalFault(value, width);
      if (fault) throw new RangeError(`cannot set ${name}: ${fault}`);
      const net: Net | undefined = this.bound.nets[port];
      if (net) probeOf(net).set(net, value);
    }
  }

  #asStimulus<T>(code: () => T): T {
    try {
      return code();
    } catch (error) {
      if (error instanceof AssertionFailure) throw error;
      throw contractError(this.terms.name, `stimulus at ${this.simulation.time} ns`, error);
    }
  }
}

export async function checkDesign(
  terms: Terms,
  design: Module<object>,
  options: CheckOptions,
  sink?: Sink,
): Promise<Report> {
  const { seed = 1, cycles = 10_000, vcd, flipped } = options;
  if (!Number.isSafeInteger(cycles) || cycles < 1)
    throw new RangeError(`cannot drive a design for ${cycles} cycles`);
  const { top, processes } = elaborate(design);
  const bound = bindPorts(terms, top, options);
  const present = bound.nets.map(Boolean);
  if (bound.portProblems.length > 0 || !terms.stimulus || flipped) {
    const { rules } = new Monitor(terms, bound.setting, present).report();
    const why = flipped ? "the stimulus plays this end of the interface" : `${terms.name} has no stimulus`;
    const undriven = rules.length > 0 && bound.portProblems.length === 0;
    const notes = undriven
      ? [`${why}, so only the ports were checked; watch a testbench, or check its VCD`]
      : [];
    return makeReport(bound.setting, { portProblems: bound.portProblems, rules, notes });
  }

  const simulation = new Simulation(design);
  const controls = bindControls(terms, bound, top, simulation);
  if (!controls.clock && processes.length > 0)
    throw new InputError(`found no clock among the inputs of ${top.name}; name it with --map clock=<input>`);
  const monitor = new Monitor(terms, { ...controls.setting, seed }, present, sink);
  const taken = [...bound.nets, controls.clock, controls.reset?.signal.net];
  const idle = top.nets.filter((net) => net.direction === "input" && !taken.includes(net));
  if (idle.length > 0) monitor.notes.add(`held at 0: ${listed(idle.map(({ name }) => name))}`);
  const maybeReset = idle.find(({ width }) => width === 1);
  if (maybeReset && !controls.reset && options.map?.reset === undefined && terms.reset !== false)
    monitor.notes.add(`found no reset; if there is one, name it, as in --map reset=${maybeReset.name}`);
  const driver = new Driver(terms, simulation, bound, controls, monitor);
  const waves = vcd === undefined ? undefined : new VcdWriter(simulation, vcd);
  try {
    driver.start();
    await driver.play(seed, cycles, sink);
  } catch (error) {
    if (!(error instanceof AssertionFailure)) throw error;
    monitor.fail("the design's own assertions", error.message, error.time);
  } finally {
    waves?.close();
  }
  return monitor.report();
}
