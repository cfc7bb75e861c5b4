import { afterEach, beforeEach, expect, test, vi } from "vitest";
import * as hdl from "../../lang/index.ts";
import { trials } from "../../testing/trials.ts";
import { SimulationError } from "../errors.ts";
import { Simulation } from "../simulation.ts";
import { ControlDesign } from "../testing/control-design.ts";
import { Dice } from "../testing/dice.ts";
import { RandomDesign } from "../testing/random-design.ts";
import { MostlyAtRest } from "../testing/resting-design.ts";
import { Compiler } from "./compiler.ts";
import * as gates from "./gates.ts";
import { HostOperations } from "./host.ts";
import { RestingParts } from "./resting.ts";
import { TunedCycle } from "./tuned-cycle.ts";
import { Plan } from "./tuner.ts";

const USUAL = { ...Plan };
/** Tunes at once, takes the new code whatever its speed, and keeps it. */
const EAGER = { worthTuning: 0, boot: 0, watch: 0, wins: 0, lost: Number.POSITIVE_INFINITY };
/** Calls that are this short never reach the tuner. */
const UNTUNED_CYCLES = 255;

beforeEach(() => {
  // With a clock that only counts its calls, every piece is short and every run of the test is the same.
  let calls = 0;
  vi.spyOn(performance, "now").mockImplementation(() => calls++);
});

afterEach(() => {
  Object.assign(Plan, USUAL);
  vi.restoreAllMocks();
});

function stateOf({ netlist, engine, time }) {
  const words = netlist.memories.map((ram) => hdl.times(ram.depth, (i) => engine.getWord(ram, i)));
  return { time, nets: netlist.nets.map((net) => engine.get(net)), words };
}

/** The reference is the plain code, which `equivalence.test.ts` holds to the interpreter. */
function expectTunedAsPlain(make, seeds, plan = {}) {
  const runners = [vi.spyOn(TunedCycle.prototype, "runner"), vi.spyOn(gates, "skippingRunner")];
  Object.assign(Plan, EAGER, plan);
  for (let seed = 0; seed < seeds; seed++) {
    expect(history(make(seed), seed, Number.POSITIVE_INFINITY), `seed ${seed}`).toEqual(
      history(make(seed), seed, UNTUNED_CYCLES),
    );
  }
  expect(runners.flatMap(({ mock }) => mock.calls).length).toBeGreaterThanOrEqual(seeds / 2);
}

function history(dut, seed, longestCall) {
  const log = [];
  const dice = new Dice(seed + 1);
  const simulation = new Simulation(dut, { print: (line) => log.push([simulation.time, line]) });
  const until = dice.chance(0.3) ? [dut.wires[0]] : [];
  simulation.clock(dut.clk);
  for (let step = 0; step < 12; step++) {
    try {
      if (dice.chance(0.3)) for (const port of dut.inputs) port.value = dice.value(port.width);
      if (dice.chance(0.2)) dut.registers[0].value = 1;
      for (let left = 300 + dice.below(600); left > 0; ) {
        left -= simulation.step(Math.min(left, longestCall), until);
        if (until[0]?.value) break;
      }
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      log.push(error.message);
    }
    log.push(stateOf(simulation));
  }
  return log;
}

test.each([
  ["keeping its first code", {}],
  ["tuning again and again", { lost: 0.2 }],
])("control logic with rare events runs as in plain code, %s", (_, plan) => {
  const left = vi.spyOn(TunedCycle.prototype, "leftSteadyState");
  const fills = vi.spyOn(HostOperations.prototype, "invoke");
  const looped = vi.spyOn(Compiler.prototype, "looped");
  expectTunedAsPlain((seed) => new ControlDesign({ seed }), trials(8), plan);
  expect(fills).toHaveBeenCalled();
  expect(looped.mock.calls.flatMap(([, options]) => options?.refreshes ?? []).length).toBeGreaterThan(0);
  expect(left.mock.results.filter(({ value }) => value).length).toBeGreaterThan(0);
});

test("random designs run as in plain code", () => {
  expectTunedAsPlain((seed) => new RandomDesign({ seed }), trials(10));
});

test.each([
  ["that come to rest", (seed) => new MostlyAtRest({ seed, units: 4 })],
  ["of any kind", (seed) => new RandomDesign({ seed })],
])("with every module gated, random designs %s run as in plain code", (_, make) => {
  vi.spyOn(RestingParts.prototype, "worthSkipping").mockImplementation(function (flag) {
    const units = gates.unitsOf(this.parts, flag);
    return { units, resting: new Set(units.filter(({ inputs }) => inputs)) };
  });
  expectTunedAsPlain(make, trials(8));
});

test("a design that is mostly at rest gets gates by itself", () => {
  expectTunedAsPlain(() => new MostlyAtRest({ seed: 1, units: 80, depth: 8 }), 1, { watch: 10 });
  const [, , , resting] = gates.skippingRunner.mock.calls[0];
  expect(resting.size).toBeGreaterThan(15);
});

test("a short run is not tuned, and one that is known to be long is", () => {
  const runner = vi.spyOn(TunedCycle.prototype, "runner");
  const dut = new ControlDesign({ seed: 1 });
  const simulation = new Simulation(dut);
  simulation.clock(dut.clk);
  simulation.step(256);
  expect(runner).not.toHaveBeenCalled();
  simulation.step(5_000);
  expect(runner).toHaveBeenCalled();
});

test("a run stops on its signal wherever that falls among the tuner's pieces", () => {
  class Alarm extends hdl.Module {
    clk = hdl.input(1);
    at = hdl.input(16);
    count = hdl.reg(16, { init: 0 });
    rings = hdl.output(1);

    build() {
      this.rings.assign(this.count.eq(this.at));
      hdl.always(hdl.posedge(this.clk), () => this.count.next(this.count.add(1)));
    }
  }
  Object.assign(Plan, EAGER);
  for (let at = 1; at < 80; at++) {
    const dut = new Alarm();
    const simulation = new Simulation(dut);
    simulation.clock(dut.clk);
    dut.at.value = at;
    expect(simulation.step(1_000, [dut.rings])).toBe(at);
  }
});
