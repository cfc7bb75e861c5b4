/** Reports a failed check to its testbench, even when it is thrown in code that no process awaits. */
import { userFrames } from "../io/stack.ts";
import { callers } from "./callers.ts";
import type { Finding } from "./unfinished.ts";

const EVENTS = ["unhandledRejection", "uncaughtException"] as const;
const MOST_KEPT = 10;

/** One entry for each testbench that is running, which is seldom more than one. */
const listening = new Set<FailedChecks>();

export class FailedChecks {
  /** The first failed check that no process could have caught. */
  unawaited: Error | undefined;
  readonly #catchable: Error[] = [];
  readonly #own = new WeakSet<object>();

  /** Records a failed check. Call it at the place where the check throws. */
  note(error: Error): void {
    this.#own.add(error);
    if (!callers().inProcess) this.unawaited ??= error;
    else if (this.#catchable.length < MOST_KEPT) this.#catchable.push(error);
  }

  /** Warnings for the failed checks whose errors the testbench caught. */
  get caught(): Finding[] {
    return this.#catchable.map(({ message, stack }) => ({
      text: `this check failed, but its error was caught: ${message.split("\n")[0]}`,
      place: userFrames(stack)[0],
      fails: false,
    }));
  }

  /** Calls `fail` for each uncaught error, except another testbench's checks. Returns a function that stops listening. */
  listen(fail: (error: unknown) => void): () => void {
    const listener = (error: unknown): void => {
      const owner = [...listening].find((checks) => checks.#own.has(error as object));
      if ((owner ?? this) === this) fail(error);
    };
    listening.add(this);
    for (const event of EVENTS) process.on(event, listener);
    return () => {
      listening.delete(this);
      for (const event of EVENTS) process.off(event, listener);
    };
  }
}
