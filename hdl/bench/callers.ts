/** Finds out who waits for running code, from V8's stack traces, which go on through awaits and `Promise.all`. */
import type { Wait } from "./wait.ts";

const DEEPEST = 200;

export interface Callers {
  /** Whether the function of a process is among the callers. If not, no process sees how this code ends. */
  readonly inProcess: boolean;
  /** Identifies the call path: the text is the same whenever the same code is reached in the same way. */
  readonly place: string;
}

/** Every process runs under this function, which stack traces then show by name. */
export async function runProcess<Result>(body: () => Result | Promise<Result>): Promise<Result> {
  const result = await body();
  if (/Generator\]$/.test(Object.prototype.toString.call(result)))
    throw new TypeError(
      "a generator does not run when it is called; write async () => { … }, with await for yield",
    );
  return result;
}

export function callers(): Callers {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_, sites) => sites;
  Error.stackTraceLimit = DEEPEST;
  try {
    const sites = new Error().stack as unknown as NodeJS.CallSite[];
    return {
      inProcess: sites.length === DEEPEST || sites.some((site) => site.getFunctionName() === runProcess.name),
      place: sites.map((site) => `${site.getLineNumber()}:${site.getColumnNumber()}`).join(),
    };
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/**
 * Calls `look` where a stack trace shows the code that awaits a wait. A trace at every wait would cost more than a
 * cycle. But V8 traces through promises, so one made later, in a promise that leads to the wait's, finds that code.
 */
export function asAwaiter<T>(wait: Wait, look: () => T): Promise<T> {
  return new Promise((found) => {
    const probe = Promise.resolve().then(() => {
      found(look());
      return new Promise<void>(() => {});
    });
    void probe.then(wait.resolve);
  });
}
