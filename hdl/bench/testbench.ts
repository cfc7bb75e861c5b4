import type { Module } from "../lang/module.ts";
import { Bench } from "./bench.ts";
import { Run, type RunOptions } from "./run.ts";
import { enqueue } from "./script-runner.ts";
import { claimDefaultPath, claimPath } from "./wave-path.ts";

export interface TestbenchOptions extends RunOptions {
  /** Under vitest, the milliseconds that it may take: three minutes unless given. */
  readonly timeout?: number;
}

export type TestbenchBody<Dut> = (context: { dut: Dut; tb: Bench }) => void | Promise<void>;

interface Vitest {
  test(name: string, body: (context: { signal?: AbortSignal }) => Promise<void>, timeout: number): void;
}

// The running vitest's own API. Importing "vitest" could find another copy, or none.
const host = globalThis as { __vitest_index__?: Vitest; __vitest_worker__?: { filepath?: string } };

/** Longer than vitest's own, so that a wait which never ends meets the limit on cycles first, and says what it is. */
const TIMEOUT_MS = 180_000;

function defaultPath(name: string): string {
  return claimDefaultPath(name, host.__vitest_worker__?.filepath ?? process.argv[1] ?? "script");
}

async function execute<Dut extends Module<object>>(
  makeDut: () => Dut,
  body: TestbenchBody<Dut>,
  path: string,
  options: RunOptions,
  signal?: AbortSignal,
): Promise<void> {
  if (typeof makeDut !== "function")
    throw new TypeError("a testbench makes its design in a function, such as () => new Counter()");
  const dut = makeDut();
  const run = new Run(dut, path, options);
  signal?.addEventListener("abort", () => run.scheduler.fail(signal.reason));
  await run.execute(() => body({ dut, tb: new Bench(run) }));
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
 * Declares a test that drives a fresh instance of a design. It ends when `body` does. Under vitest it is one of
 * its tests; in a plain script, testbenches run one after another and a failure sets the exit status.
 */
export function testbench<Dut extends Module<object>>(
  name: string,
  makeDut: () => Dut,
  body: TestbenchBody<Dut>,
  options: TestbenchOptions = {},
): void {
  // `posedge lint` loads a file only for the designs that it exports.
  if (Symbol.for("posedge.lint") in globalThis) return;
  const path = options.vcd ? claimPath(name, options.vcd) : defaultPath(name);
  const vitest = host.__vitest_index__;
  if (vitest)
    vitest.test(
      name,
      ({ signal }) => execute(makeDut, body, path, options, signal),
      options.timeout ?? TIMEOUT_MS,
    );
  else enqueue(name, () => execute(makeDut, body, path, options));
}
