/** Queues, events and locks between processes. None of them takes simulated time. */
import type { Scheduler } from "./scheduler.ts";
import type { Task } from "./task.ts";

/** Lets processes through in the order in which they came. One that is cancelled loses its place. */
class Line {
  readonly #places: { readonly task: Task }[] = [];

  constructor(
    private readonly scheduler: Scheduler,
    private readonly what: string,
    private readonly open: () => boolean,
  ) {}

  get clear(): boolean {
    return this.#first() === undefined && this.open();
  }

  /** `act` runs as soon as it is this process's turn, before any other process can. */
  async pass<T>(act: (task: Task) => T): Promise<T> {
    const place = { task: this.scheduler.current };
    const holds = (): boolean => this.#first() === place && this.open();
    this.#places.push(place);
    this.scheduler.spend(1);
    if (!holds()) await this.scheduler.when({ holds, level: true, passive: true }, this.what);
    this.#places.shift();
    return act(place.task);
  }

  #first(): object | undefined {
    while (this.#places[0]?.task.state === "cancelled") this.#places.shift();
    return this.#places[0];
  }
}

/** Hands items from process to process, first in, first out, like a SystemVerilog mailbox. `tb.queue()` makes one. */
export class Queue<Item> {
  readonly #items: Item[] = [];
  readonly #scheduler: Scheduler;
  readonly #putters: Line;
  readonly #getters: Line;

  /** @internal */
  constructor(scheduler: Scheduler, capacity: number) {
    if (!(capacity >= 1 && Math.floor(capacity) === capacity))
      throw new RangeError(`the capacity of a queue is a whole number from 1 up, not ${capacity}`);
    this.#scheduler = scheduler;
    this.#putters = new Line(scheduler, "room in a queue", () => this.size < capacity);
    this.#getters = new Line(scheduler, "an item from a queue", () => this.size > 0);
  }

  /** How many items it holds. */
  get size(): number {
    return this.#items.length;
  }

  /** Adds an item, and first waits for room if the queue is full. A queue without a capacity needs no `await`. */
  put(item: Item): Promise<void> {
    const atOnce = this.#putters.clear;
    const done = this.#putters.pass(() => void this.#items.push(item));
    return atOnce ? done : this.#scheduler.mustBeAwaited(done, "put() on a full queue");
  }

  /** Takes the oldest item, and first waits for one if the queue is empty. */
  get(): Promise<Item> {
    const item = this.#getters.pass(() => this.#items.shift() as Item);
    return this.#scheduler.mustBeAwaited(item, "get() on a queue");
  }
}

/** A flag that processes wait for. `tb.event()` makes one, which is not set. */
export class BenchEvent {
  readonly #scheduler: Scheduler;
  #isSet = false;
  #sets = 0;

  /** @internal */
  constructor(scheduler: Scheduler) {
    this.#scheduler = scheduler;
  }

  /** Whether it has been set, and not cleared since. */
  get isSet(): boolean {
    return this.#isSet;
  }

  /** Wakes every process that waits for it, even if `clear` follows at once. It stays set until then. */
  set(): void {
    this.#isSet = true;
    this.#sets++;
  }

  /** Makes later calls of `wait` wait again. */
  clear(): void {
    this.#isSet = false;
  }

  /** Waits until it is set. It does not wait if it is set already. */
  wait(): Promise<void> {
    const before = this.#sets;
    if (!this.#isSet)
      return this.#scheduler.when({ holds: () => this.#sets > before, passive: true }, "an event to be set");
    this.#scheduler.spend();
    return Promise.resolve();
  }
}

/** Lets one process at a time use something, such as a bus. `tb.lock()` makes one. */
export class Lock {
  readonly #scheduler: Scheduler;
  readonly #line: Line;
  #holder: { readonly task: Task } | undefined;

  /** @internal */
  constructor(scheduler: Scheduler) {
    this.#scheduler = scheduler;
    this.#line = new Line(scheduler, "a lock", () => !this.isHeld);
  }

  /** Whether a process holds it. */
  get isHeld(): boolean {
    return this.#holder !== undefined && this.#holder.task.state !== "cancelled";
  }

  /**
   * Waits for the processes that asked earlier, runs `body`, and gives its result. The lock is free again when `body`
   * returns or throws, or its process is cancelled.
   */
  hold<Result>(body: () => Result | Promise<Result>): Promise<Result> {
    if (typeof body !== "function")
      throw new TypeError("hold() takes a function, as in hold(async () => { … }); do not call it");
    return this.#scheduler.mustBeAwaited(this.#hold(body), "hold() on a lock");
  }

  async #hold<Result>(body: () => Result | Promise<Result>): Promise<Result> {
    const holder = await this.#line.pass((task) => {
      this.#holder = { task };
      return this.#holder;
    });
    try {
      return await body();
    } finally {
      if (this.#holder === holder) this.#holder = undefined;
    }
  }
}
