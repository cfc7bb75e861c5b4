/** Checks a design by driving it with the contract's stimulus. */
import { InputError } from "../../io/input-error.ts";
import { elaborate } from "../../lang/elaborate.ts";
import type { Module } from "../../lang/module.ts";
import { AssertionFailure } from "../../sim/errors.ts";
import { Simulation } from "../../sim/simulation.ts";
import { listed } from "../../wave/read/signals.ts";
import { VcdWriter } from "../../wave/vcd-writer.ts";
import { worthRunning } from "./bind.ts";
import { type BoundModule, bindControls, bindModule, type Controls, idleInputs } from "./bind-module.ts";
import { Driver } from "./driver.ts";
import { type Edge, EdgeActivity, holdsBetterFalling, TRIAL_CYCLES } from "./edge.ts";
import { Monitor } from "./monitor.ts";
import type { Report, Sink } from "./report.ts";
import type { Terms } from "./terms.ts";
import type { CheckOptions } from "./types.ts";

interface Subject {
  readonly terms: Terms;
  readonly design: Module<object>;
  readonly bound: BoundModule;
  readonly controls: Controls;
  readonly seed: number;
  readonly engine: CheckOptions["engine"];
}

interface Run {
  readonly edge: Edge;
  readonly cycles: number;
  readonly vcd?: string;
  readonly sink?: Sink;
  readonly activity?: EdgeActivity;
  readonly isTrial?: boolean;
}

async function run(subject: Subject, { edge, cycles, vcd, sink, activity, isTrial }: Run): Promise<Monitor> {
  const { terms, design, bound, controls, seed, engine } = subject;
  const simulation = new Simulation(design, { engine, print: isTrial ? () => {} : sink?.print });
  const setting = { ...controls.setting, edge, timescale: simulation.timescale, seed };
  const monitor = new Monitor(terms, setting, bound, sink);
  const driver = new Driver({ terms, simulation, bound, controls, edge, monitor, activity });
  let waves: VcdWriter | undefined;
  try {
    waves = vcd === undefined ? undefined : new VcdWriter(simulation, vcd);
    driver.start();
    await driver.play(seed, cycles, sink);
  } catch (error) {
    if (!(error instanceof AssertionFailure)) throw error;
    monitor.fail("the design's own assertions", error.message, error.time);
  } finally {
    try {
      waves?.close();
    } finally {
      simulation.close();
    }
  }
  return monitor;
}

/** For a design that uses both edges, or whose registers cannot be seen: short trial runs decide. */
async function edgeByTrial(subject: Subject, opaque: boolean): Promise<Edge> {
  const activity = new EdgeActivity(subject.terms.ports);
  const rising = await run(subject, { edge: "posedge", cycles: TRIAL_CYCLES, activity, isTrial: true });
  if (!activity.mostlyFalling) return "posedge";
  if (opaque && activity.moves.posedge === 0) return "negedge";
  const falling = await run(subject, { edge: "negedge", cycles: TRIAL_CYCLES, isTrial: true });
  const violations = { posedge: rising.report().violationCount, negedge: falling.report().violationCount };
  return holdsBetterFalling(violations) ? "negedge" : "posedge";
}

export async function checkDesign(
  terms: Terms,
  design: Module<object>,
  options: CheckOptions,
  sink?: Sink,
): Promise<Report> {
  const { seed = 1, cycles = 10_000, vcd, flipped, engine } = options;
  if (!Number.isSafeInteger(cycles) || cycles < 1)
    throw new RangeError(`cannot drive a design for ${cycles} cycles`);
  const netlist = elaborate(design);
  const { top, processes, scopes } = netlist;
  const bound = bindModule(terms, top, options);
  if (!worthRunning(bound) || !(terms.stimulus || terms.checker) || flipped) {
    const monitor = new Monitor(terms, bound.setting, bound);
    const why = flipped ? "the stimulus plays this end of the interface" : `${terms.name} has no stimulus`;
    if (monitor.findings.rules.size > 0 && bound.portProblems.length === 0)
      monitor.findings.notes.add(
        `${why}, so only the ports were checked; watch a testbench, or check its VCD`,
      );
    return monitor.report();
  }

  const controls = bindControls(terms, bound, top, netlist);
  if (!controls.clock && processes.length > 0)
    throw new InputError(`found no clock among the inputs of ${top.name}; name it with --map clock=<input>`);
  const subject = { terms, design, bound, controls, seed, engine };
  const opaque = scopes.some(({ verilog }) => verilog?.opaque);
  const clocked = controls.clock && (opaque || processes.length > 0);
  const edge = controls.edge ?? (clocked ? await edgeByTrial(subject, opaque) : "posedge");
  const monitor = await run(subject, { edge, cycles, vcd, sink });

  const { notes } = monitor.findings;
  const idle = idleInputs(bound, controls);
  if (idle.length > 0) notes.add(`held at 0: ${listed(idle.map(({ name }) => name))}`);
  const maybeReset = idle.find(({ width }) => width === 1);
  if (maybeReset && !controls.reset && bound.portMap.reset === undefined && terms.reset !== false)
    notes.add(`found no reset; if there is one, name it, as in --map reset=${maybeReset.name}`);
  return monitor.report();
}
