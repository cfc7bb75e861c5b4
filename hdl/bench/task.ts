/** A process that `fork` or `always` started. */
export class Task<Result = unknown> {
  /** @internal Those of its children that have not ended, or that have children which have not. */
  readonly children = new Set<Task>();
  /** @internal How many of its waits are pending. With none, it is running or awaits some other promise. */
  waits = 0;
  /** @internal */
  state: "running" | "finished" | "cancelled" = "running";
  /** @internal */
  result: Result | undefined;
  readonly #parent: Task | undefined;
  readonly #onCancel: () => void;

  /** @internal */
  constructor(parent: Task | undefined, onCancel: () => void) {
    this.#parent = parent;
    this.#onCancel = onCancel;
    for (let task: Task = this; task.#parent; task = task.#parent) task.#parent.children.add(task);
  }

  /** Whether it has returned or been cancelled. */
  get done(): boolean {
    return this.state !== "running";
  }

  /** Stops it where it waits, along with the processes that it started, like Verilog's `disable`. */
  cancel(): void {
    const family: Task[] = [this];
    for (const task of family) family.push(...task.children);
    for (const task of family) if (!task.done) task.#end("cancelled");
    this.#onCancel();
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
