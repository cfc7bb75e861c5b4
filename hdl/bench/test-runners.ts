/** Hands a testbench to whatever runs the tests: vitest, jest, another runner, or the script itself. */
import { setImmediate } from "node:timers";
import { userFrames } from "../io/stack.ts";
import { enqueue, type Job } from "./script-runner.ts";
import { Watched } from "./watched.ts";

interface Host {
  // The running vitest's own API. Importing "vitest" could find another copy, or none.
  readonly __vitest_index__?: {
    test(name: string, body: (context: { signal?: AbortSignal }) => Promise<void>, timeout: number): void;
  };
  readonly __vitest_worker__?: { readonly filepath?: string };
  // Jest's globals.
  readonly test?: (name: string, body: () => Promise<void>, timeout: number) => void;
  readonly expect?: {
    getState?(): { testPath?: string; currentTestName?: string; suppressedErrors?: Error[] };
  };
}

const host = globalThis as Host;

function isInstalledProgram(): boolean {
  return /[\\/]node_modules[\\/]/.test(process.argv[1] ?? "");
}

export function testFile(): string {
  const known = host.__vitest_worker__?.filepath ?? host.expect?.getState?.().testPath;
  // Mocha does not say which file it is running, but the outermost of the user's frames is in it.
  const caller = !known && isInstalledProgram() ? userFrames(new Error().stack).at(-1)?.file : undefined;
  return known ?? caller ?? process.argv[1] ?? "script";
}

/** Whether a test runner is in charge: node:test is loaded, or the program is an installed one, such as mocha. */
function underRunner(): boolean {
  const { moduleLoadList = [] } = process as { moduleLoadList?: string[] };
  return moduleLoadList.includes("NativeModule test") || isInstalledProgram();
}

/** Runs a testbench inside another runner's test. The promise rejects if the testbench fails. */
function inTest(job: Job): Watched {
  const verdict: Watched = new Watched((resolve, reject) => {
    setImmediate(() => {
      if (verdict.awaited) job.run({}).then(resolve, reject);
      // A runner may not look at the exit status, but each fails on a rejection that nothing handles.
      else enqueue(job).then((failure) => (failure ? reject(failure.error) : resolve()));
    });
  });
  return verdict;
}

/**
 * Jest ends a file without waiting for what its tests have begun, so the testbench runs only once it is awaited.
 * Until then it has an entry in `errors`, on which jest fails the test.
 */
function inJestTest(job: Job, errors: Error[]): Promise<void> {
  const error = new Error(`the testbench "${job.name}" is inside a test, which has to await it`);
  errors.push(error);
  let start: (() => void) | undefined;
  const verdict = new Watched((resolve, reject) => {
    start = () => {
      start = undefined;
      if (errors.includes(error)) errors.splice(errors.indexOf(error), 1);
      job.run({}).then(resolve, reject);
    };
  });
  return Object.defineProperty(verdict, "awaited", { set: () => start?.() });
}

export function declare(job: Job, timeout: number): Promise<void> {
  const vitest = host.__vitest_index__;
  const jest = vitest ? undefined : host.expect?.getState?.();
  if (vitest) vitest.test(job.name, ({ signal }) => job.run({ signal }), timeout);
  else if (jest && jest.currentTestName === undefined && host.test)
    host.test(job.name, () => job.run({}), timeout);
  else if (jest?.suppressedErrors) return inJestTest(job, jest.suppressedErrors);
  else return underRunner() ? inTest(job) : enqueue(job).then(() => {});
  return Promise.resolve();
}
