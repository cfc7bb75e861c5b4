/** Brings a failure home to its testbench when it is thrown where no process hears it. */
import { userFrames } from "../io/stack.ts";
import { callers } from "./callers.ts";
import type { Finding } from "./unfinished.ts";

const EVENTS = ["unhandledRejection", "uncaughtException"] as const;
const MOST_KEPT = 10;

/** Of the testbenches that are running, which is seldom more than one. */
const listening = new Set<FailedChecks>();

export class FailedChecks {
  /** The first that no process could have caught. */
  unheard: Error | undefined;
  readonly #heard: Error[] = [];
  readonly #own = new WeakSet<object>();

  /** Call where a check throws. */
  note(error: Error): void {
    this.#own.add(error);
    if (!callers().inProcess) this.unheard ??= error;
    else if (this.#heard.length < MOST_KEPT) this.#heard.push(error);
  }

  /** For a testbench that passed all the same. */
  get caught(): Finding[] {
    return this.#heard.map(({ message, stack }) => ({
      text: `this check failed, but its error was caught: ${message.split("\n")[0]}`,
      place: userFrames(stack)[0],
      fails: false,
    }));
  }

  /** Passes on each error that nothing catches, unless it is from another testbench's check. Returns what stops it. */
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
