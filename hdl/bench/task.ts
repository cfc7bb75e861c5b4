import { isAwaiting } from "./intent.ts";

/** A process that `fork` or `always` started. */
export class Task<Result = unknown> {
  /** @internal The child tasks that are still running, or that have descendants which are. */
  readonly children = new Set<Task>();
  /** @internal How many of its waits are pending. With none, it is running or awaits some other promise. */
  waits = 0;
  /** @internal */
  state: "running" | "finished" | "failed" | "cancelled" = "running";
  /** @internal */
  result: Result | undefined;
  /** @internal What it threw, if it failed. */
  error: unknown;
  /** @internal How many joins wait for it. With any, its error goes to them. */
  joins = 0;
  /** @internal The user's function, and where it was forked if that was traced. */
  body: (() => unknown) | undefined;
  /** @internal */
  site: Error | undefined;
  /** @internal Whether `tb.always` started it, so that it is not meant to end. */
  endless = false;
  /** @internal How often its function has returned. A call that it began in an earlier round will never be awaited. */
  rounds = 0;
  /** @internal Whether it was given to `joinAny`, so that it may be left unfinished. */
  raced = false;
  /** @internal How often it has woken, counting its start, and how many checks it has made. */
  wakes = 0;
  /** @internal */
  checks = 0;
  /** @internal */
  onAwaited: (() => void) | undefined;
  readonly #parent: Task | undefined;
  readonly #onCancel: () => void;

  /** @internal */
  constructor(parent: Task | undefined, onCancel: () => void) {
    this.#parent = parent;
    this.#onCancel = onCancel;
    for (let task: Task = this; task.#parent; task = task.#parent) task.#parent.children.add(task);
  }

  /** Whether it has returned, thrown or been cancelled. */
  get done(): boolean {
    return this.state !== "running";
  }

  /** Stops it where it waits, along with the processes that it started, like Verilog's `disable`. */
  cancel(): void {
    for (const task of this.running) task.#end("cancelled");
    this.#onCancel();
  }

  /** @internal This task and its descendants, except those that have ended. */
  get running(): Task[] {
    const family: Task[] = [this];
    for (const task of family) for (const child of task.children) family.push(child);
    return family.filter(({ done }) => !done);
  }

  /** @internal */
  fail(error: unknown): void {
    this.error = error;
    this.#end("failed");
  }

  /** @internal */
  finish(result: Result): void {
    this.result = result;
    this.#end("finished");
  }

  #end(state: Task["state"]): void {
    this.state = state;
    for (let task: Task = this; task.#parent && task.done && task.children.size === 0; task = task.#parent)
      task.#parent.children.delete(task);
  }
}

// `await` reads `then`, which is how `await task` is noticed. A task cannot be a promise, or an async function that returns
// an endless one would never end.
// biome-ignore lint/suspicious/noThenProperty: it only listens
Object.defineProperty(Task.prototype, "then", {
  get(this: Task): undefined {
    if (this.onAwaited && !this.done && !this.endless && isAwaiting(new Error().stack)) this.onAwaited();
    // Telling an `await` from a `return` takes a stack trace, so only the first read is examined.
    this.onAwaited = undefined;
  },
});
