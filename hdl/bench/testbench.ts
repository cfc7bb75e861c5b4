import { userFrames } from "../io/stack.ts";
import { guardingInputs } from "../io/used-files.ts";
import type { Module } from "../lang/module.ts";
import { Bench } from "./bench.ts";
import { optionFaults } from "./options.ts";
import { Run, type RunOptions, type Supervision } from "./run.ts";
import { declare, testFile } from "./test-runners.ts";
import { formatFinding } from "./unfinished.ts";
import { claimDefaultPath, claimPath } from "./wave-path.ts";

/** How a testbench runs: the fourth argument of `testbench`. */
export interface TestbenchOptions extends RunOptions {
  /** Under vitest or jest, the milliseconds that it may take: three minutes unless given. */
  readonly timeout?: number;
}

export type TestbenchBody<Dut> = (context: { dut: Dut; tb: Bench }) => void | Promise<void>;

/** Longer than vitest's own, so that a wait which never ends meets the limit on cycles first, and says what it is. */
const TIMEOUT_MS = 180_000;

const OPTIONS = ["timeout", "vcd", "timescale", "maxCycles", "seed", "verilog", "x", "engine", "coverage"];

function defaultPath(name: string): string {
  return claimDefaultPath(name, testFile());
}

async function execute<Dut extends Module<object>>(
  makeDut: () => Dut,
  body: TestbenchBody<Dut>,
  path: string,
  options: RunOptions,
  supervision: Supervision = {},
): Promise<void> {
  if (typeof makeDut !== "function")
    throw new TypeError("a testbench makes its design in a function, such as () => new Counter()");
  await guardingInputs(() => {
    const dut = makeDut();
    const run = new Run(dut, path, options, supervision);
    return run.execute(() => body({ dut, tb: new Bench(run) }));
  });
}

/** Runs a testbench now, outside any test runner. */
export function runTestbench<Dut extends Module<object>>(
  name: string,
  makeDut: () => Dut,
  body: TestbenchBody<Dut>,
  options: RunOptions = {},
): Promise<void> {
  return execute(makeDut, body, options.vcd || defaultPath(name), options);
}

/**
 * Declares a test that drives a fresh instance of a design. It ends when `body` does. Under vitest and jest it is
 * one of their tests. Inside a test of node:test, jest or mocha, await it: the promise rejects if it fails. In a plain
 * script, testbenches run one after another and a failure sets the exit status.
 */
export function testbench<Dut extends Module<object>>(
  name: string,
  makeDut: () => Dut,
  body: TestbenchBody<Dut>,
  options: TestbenchOptions = {},
): Promise<void> {
  // `posedge lint` loads a file only for the designs that it exports.
  if (Symbol.for("posedge.lint") in globalThis) return Promise.resolve();
  for (const text of optionFaults("testbench()", options, OPTIONS))
    console.warn(formatFinding({ text, place: userFrames(new Error().stack)[0], fails: false }));
  const path = options.vcd ? claimPath(name, options.vcd) : defaultPath(name);
  const run = (supervision: Supervision): Promise<void> => execute(makeDut, body, path, options, supervision);
  return declare({ name, run }, options.timeout ?? TIMEOUT_MS);
}
