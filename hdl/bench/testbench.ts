import { join } from "node:path";
import type { Module } from "../lang/module.ts";
import { Simulation, type SimulationOptions } from "../sim/simulation.ts";
import { VcdWriter } from "../wave/vcd-writer.ts";
import { Bench } from "./bench.ts";

export interface TestbenchOptions extends SimulationOptions {
  /** Where the waves go: `waves/<module>/<name>.vcd` unless given. `false` writes none. */
  readonly vcd?: string | false;
}

export type TestbenchBody<Dut> = (context: { dut: Dut; tb: Bench }) => void | Promise<void>;

function fileName(text: string): string {
  return text.replace(/\W+/g, "-").replace(/^-|-$/g, "").toLowerCase();
}

/** Runs a testbench now, outside any test runner. */
export async function runTestbench<Dut extends Module<object>>(
  name: string,
  makeDut: () => Dut,
  body: TestbenchBody<Dut>,
  options: TestbenchOptions = {},
): Promise<void> {
  const dut = makeDut();
  const simulation = new Simulation(dut, options);
  const path = options.vcd ?? join("waves", simulation.netlist.top.moduleName, `${fileName(name)}.vcd`);
  const waves = path === false ? undefined : new VcdWriter(simulation, path);
  const tb = new Bench(simulation);
  try {
    await tb.run(() => body({ dut, tb }));
  } finally {
    waves?.close();
  }
}

interface Vitest {
  test(name: string, body: () => Promise<void>): void;
}

/** Declares a test that drives a fresh instance of a design. */
export function testbench<Dut extends Module<object>>(
  name: string,
  makeDut: () => Dut,
  body: TestbenchBody<Dut>,
  options: TestbenchOptions = {},
): void {
  // The running vitest's own API. Importing "vitest" could find another copy, or none.
  const vitest = (globalThis as { __vitest_index__?: Vitest }).__vitest_index__;
  const run = (): Promise<void> => runTestbench(name, makeDut, body, options);
  if (vitest) vitest.test(name, run);
  else void run();
}
